# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-04
line:
  machines: 4
  cycle_time: 15.9
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 1500, width: 1370, rack_size: 180, plates: 76}
- {id: O002, length: 2120, width: 990, rack_size: 120, plates: 74}
- {id: O003, length: 1920, width: 1340, rack_size: 120, plates: 379}
- {id: O004, length: 1460, width: 1520, rack_size: 120, plates: 113}
- {id: O005, length: 1170, width: 1270, rack_size: 120, plates: 98}
- {id: O006, length: 2540, width: 1260, rack_size: 120, plates: 379}
- {id: O007, length: 1320, width: 1390, rack_size: 240, plates: 117}
- {id: O008, length: 1850, width: 820, rack_size: 180, plates: 420}
- {id: O009, length: 1890, width: 1890, rack_size: 120, plates: 106}
- {id: O010, length: 2110, width: 1310, rack_size: 240, plates: 74}
- {id: O011, length: 1660, width: 610, rack_size: 240, plates: 486}
- {id: O012, length: 1690, width: 1900, rack_size: 180, plates: 94}
