# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-09
line:
  machines: 6
  cycle_time: 35.7
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 2080, width: 1550, rack_size: 120, plates: 111}
- {id: O002, length: 910, width: 1460, rack_size: 240, plates: 191}
- {id: O003, length: 1100, width: 1450, rack_size: 240, plates: 215}
- {id: O004, length: 1000, width: 1570, rack_size: 180, plates: 89}
- {id: O005, length: 1980, width: 1000, rack_size: 120, plates: 88}
- {id: O006, length: 1180, width: 930, rack_size: 240, plates: 192}
- {id: O007, length: 1060, width: 1580, rack_size: 120, plates: 370}
- {id: O008, length: 1640, width: 1120, rack_size: 240, plates: 283}
- {id: O009, length: 1970, width: 820, rack_size: 120, plates: 355}
- {id: O010, length: 1910, width: 1310, rack_size: 120, plates: 132}
- {id: O011, length: 1410, width: 610, rack_size: 120, plates: 454}
- {id: O012, length: 1860, width: 1850, rack_size: 120, plates: 83}
- {id: O013, length: 1980, width: 880, rack_size: 120, plates: 552}
- {id: O014, length: 1210, width: 1100, rack_size: 120, plates: 471}
- {id: O015, length: 1740, width: 620, rack_size: 120, plates: 468}
- {id: O016, length: 2280, width: 640, rack_size: 240, plates: 190}
- {id: O017, length: 2170, width: 1100, rack_size: 180, plates: 158}
- {id: O018, length: 1390, width: 830, rack_size: 120, plates: 301}
- {id: O019, length: 1340, width: 700, rack_size: 240, plates: 68}
- {id: O020, length: 2450, width: 980, rack_size: 240, plates: 334}
- {id: O021, length: 2370, width: 680, rack_size: 240, plates: 79}
- {id: O022, length: 1930, width: 1200, rack_size: 240, plates: 87}
- {id: O023, length: 1010, width: 1530, rack_size: 240, plates: 421}
- {id: O024, length: 2410, width: 820, rack_size: 120, plates: 442}
- {id: O025, length: 2390, width: 1530, rack_size: 180, plates: 170}
- {id: O026, length: 1400, width: 640, rack_size: 240, plates: 144}
- {id: O027, length: 1740, width: 600, rack_size: 120, plates: 163}
- {id: O028, length: 1460, width: 1730, rack_size: 120, plates: 112}
- {id: O029, length: 1680, width: 1320, rack_size: 120, plates: 76}
- {id: O030, length: 960, width: 1570, rack_size: 180, plates: 362}
- {id: O031, length: 2170, width: 1480, rack_size: 120, plates: 307}
- {id: O032, length: 2340, width: 760, rack_size: 120, plates: 160}
- {id: O033, length: 1140, width: 1620, rack_size: 240, plates: 194}
- {id: O034, length: 1840, width: 950, rack_size: 120, plates: 279}
- {id: O035, length: 1560, width: 670, rack_size: 120, plates: 67}
- {id: O036, length: 1570, width: 1020, rack_size: 240, plates: 581}
- {id: O037, length: 1270, width: 630, rack_size: 180, plates: 67}
- {id: O038, length: 1430, width: 1590, rack_size: 120, plates: 118}
- {id: O039, length: 1800, width: 1320, rack_size: 240, plates: 83}
- {id: O040, length: 1610, width: 950, rack_size: 240, plates: 549}
