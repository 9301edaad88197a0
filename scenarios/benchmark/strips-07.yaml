# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-07
line:
  machines: 6
  cycle_time: 41.2
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 1720, width: 980, rack_size: 120, plates: 149}
- {id: O002, length: 1080, width: 840, rack_size: 120, plates: 139}
- {id: O003, length: 2190, width: 1140, rack_size: 180, plates: 65}
- {id: O004, length: 1970, width: 770, rack_size: 240, plates: 104}
- {id: O005, length: 1980, width: 750, rack_size: 120, plates: 403}
- {id: O006, length: 1470, width: 750, rack_size: 180, plates: 227}
- {id: O007, length: 1020, width: 1160, rack_size: 120, plates: 67}
- {id: O008, length: 1640, width: 1670, rack_size: 120, plates: 84}
- {id: O009, length: 2360, width: 1380, rack_size: 240, plates: 218}
- {id: O010, length: 1360, width: 860, rack_size: 240, plates: 229}
- {id: O011, length: 1380, width: 1550, rack_size: 240, plates: 75}
- {id: O012, length: 1060, width: 750, rack_size: 180, plates: 250}
- {id: O013, length: 2260, width: 1690, rack_size: 180, plates: 359}
- {id: O014, length: 2390, width: 1760, rack_size: 120, plates: 138}
- {id: O015, length: 1360, width: 1220, rack_size: 180, plates: 72}
- {id: O016, length: 2240, width: 1860, rack_size: 240, plates: 450}
- {id: O017, length: 2040, width: 1330, rack_size: 120, plates: 244}
- {id: O018, length: 1200, width: 1670, rack_size: 180, plates: 88}
- {id: O019, length: 1280, width: 1850, rack_size: 240, plates: 158}
- {id: O020, length: 1090, width: 1400, rack_size: 180, plates: 131}
- {id: O021, length: 2420, width: 1870, rack_size: 180, plates: 228}
- {id: O022, length: 1070, width: 830, rack_size: 180, plates: 528}
- {id: O023, length: 2600, width: 760, rack_size: 240, plates: 69}
- {id: O024, length: 1690, width: 1740, rack_size: 180, plates: 116}
- {id: O025, length: 1780, width: 650, rack_size: 180, plates: 523}
- {id: O026, length: 1330, width: 890, rack_size: 120, plates: 187}
- {id: O027, length: 1630, width: 930, rack_size: 180, plates: 328}
- {id: O028, length: 1900, width: 1870, rack_size: 180, plates: 72}
- {id: O029, length: 1920, width: 1310, rack_size: 180, plates: 459}
- {id: O030, length: 2300, width: 1310, rack_size: 180, plates: 305}
