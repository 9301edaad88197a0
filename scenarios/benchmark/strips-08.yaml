# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-08
line:
  machines: 6
  cycle_time: 25.7
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 1480, width: 1540, rack_size: 120, plates: 550}
- {id: O002, length: 1390, width: 710, rack_size: 120, plates: 73}
- {id: O003, length: 2190, width: 1130, rack_size: 120, plates: 151}
- {id: O004, length: 2070, width: 1840, rack_size: 180, plates: 170}
- {id: O005, length: 2360, width: 1090, rack_size: 180, plates: 474}
- {id: O006, length: 1120, width: 1840, rack_size: 120, plates: 103}
- {id: O007, length: 1580, width: 1640, rack_size: 180, plates: 179}
- {id: O008, length: 1190, width: 1260, rack_size: 120, plates: 75}
- {id: O009, length: 1880, width: 1560, rack_size: 120, plates: 77}
- {id: O010, length: 1760, width: 1200, rack_size: 180, plates: 295}
- {id: O011, length: 2560, width: 1130, rack_size: 120, plates: 229}
- {id: O012, length: 2450, width: 760, rack_size: 120, plates: 208}
- {id: O013, length: 2150, width: 1090, rack_size: 240, plates: 84}
- {id: O014, length: 2060, width: 1730, rack_size: 180, plates: 116}
- {id: O015, length: 1990, width: 940, rack_size: 240, plates: 86}
- {id: O016, length: 1140, width: 1400, rack_size: 240, plates: 302}
- {id: O017, length: 2160, width: 1880, rack_size: 180, plates: 252}
- {id: O018, length: 1280, width: 1510, rack_size: 240, plates: 203}
- {id: O019, length: 2580, width: 780, rack_size: 240, plates: 386}
- {id: O020, length: 2290, width: 1160, rack_size: 120, plates: 133}
- {id: O021, length: 1650, width: 1470, rack_size: 120, plates: 100}
- {id: O022, length: 1980, width: 1250, rack_size: 240, plates: 143}
- {id: O023, length: 1960, width: 1040, rack_size: 120, plates: 273}
- {id: O024, length: 1320, width: 660, rack_size: 120, plates: 95}
- {id: O025, length: 1660, width: 890, rack_size: 180, plates: 62}
- {id: O026, length: 1770, width: 1030, rack_size: 120, plates: 222}
- {id: O027, length: 1250, width: 1640, rack_size: 180, plates: 220}
- {id: O028, length: 1960, width: 800, rack_size: 180, plates: 233}
- {id: O029, length: 1140, width: 680, rack_size: 120, plates: 73}
- {id: O030, length: 2230, width: 1520, rack_size: 240, plates: 85}
