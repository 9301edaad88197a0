# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-10
line:
  machines: 6
  cycle_time: 27.9
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 2360, width: 680, rack_size: 240, plates: 161}
- {id: O002, length: 930, width: 1120, rack_size: 180, plates: 174}
- {id: O003, length: 1610, width: 1010, rack_size: 180, plates: 65}
- {id: O004, length: 1730, width: 790, rack_size: 240, plates: 107}
- {id: O005, length: 1820, width: 710, rack_size: 120, plates: 158}
- {id: O006, length: 2440, width: 1500, rack_size: 180, plates: 144}
- {id: O007, length: 1570, width: 1760, rack_size: 180, plates: 90}
- {id: O008, length: 2590, width: 1520, rack_size: 120, plates: 81}
- {id: O009, length: 2020, width: 1560, rack_size: 120, plates: 66}
- {id: O010, length: 1500, width: 940, rack_size: 180, plates: 94}
- {id: O011, length: 2270, width: 1530, rack_size: 120, plates: 355}
- {id: O012, length: 1700, width: 1750, rack_size: 120, plates: 164}
- {id: O013, length: 2570, width: 1430, rack_size: 120, plates: 419}
- {id: O014, length: 1470, width: 1650, rack_size: 120, plates: 104}
- {id: O015, length: 2170, width: 1370, rack_size: 240, plates: 395}
- {id: O016, length: 1080, width: 800, rack_size: 240, plates: 85}
- {id: O017, length: 1850, width: 980, rack_size: 120, plates: 78}
- {id: O018, length: 2030, width: 1020, rack_size: 120, plates: 576}
- {id: O019, length: 1790, width: 1700, rack_size: 180, plates: 561}
- {id: O020, length: 1520, width: 1300, rack_size: 240, plates: 83}
- {id: O021, length: 1350, width: 900, rack_size: 180, plates: 111}
- {id: O022, length: 1320, width: 1040, rack_size: 180, plates: 359}
- {id: O023, length: 1780, width: 1430, rack_size: 120, plates: 163}
- {id: O024, length: 2290, width: 710, rack_size: 180, plates: 129}
- {id: O025, length: 1520, width: 800, rack_size: 180, plates: 110}
- {id: O026, length: 2390, width: 1000, rack_size: 180, plates: 147}
- {id: O027, length: 1510, width: 1290, rack_size: 240, plates: 199}
- {id: O028, length: 2170, width: 760, rack_size: 240, plates: 88}
- {id: O029, length: 2080, width: 1620, rack_size: 240, plates: 82}
- {id: O030, length: 2390, width: 1490, rack_size: 180, plates: 207}
- {id: O031, length: 1320, width: 1720, rack_size: 180, plates: 75}
- {id: O032, length: 990, width: 600, rack_size: 120, plates: 165}
- {id: O033, length: 1020, width: 1490, rack_size: 120, plates: 74}
- {id: O034, length: 2450, width: 1760, rack_size: 180, plates: 409}
- {id: O035, length: 1250, width: 1770, rack_size: 240, plates: 437}
- {id: O036, length: 2040, width: 1470, rack_size: 240, plates: 319}
- {id: O037, length: 2070, width: 1680, rack_size: 240, plates: 128}
- {id: O038, length: 2230, width: 990, rack_size: 180, plates: 329}
- {id: O039, length: 2480, width: 680, rack_size: 240, plates: 292}
- {id: O040, length: 2400, width: 1820, rack_size: 120, plates: 64}
