# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-03
line:
  machines: 4
  cycle_time: 26.8
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 1500, width: 930, rack_size: 240, plates: 141}
- {id: O002, length: 2110, width: 760, rack_size: 180, plates: 242}
- {id: O003, length: 1560, width: 1190, rack_size: 240, plates: 93}
- {id: O004, length: 2100, width: 1810, rack_size: 120, plates: 150}
- {id: O005, length: 1490, width: 980, rack_size: 240, plates: 443}
- {id: O006, length: 1890, width: 630, rack_size: 120, plates: 282}
- {id: O007, length: 1300, width: 700, rack_size: 120, plates: 120}
- {id: O008, length: 1580, width: 1810, rack_size: 180, plates: 236}
- {id: O009, length: 1990, width: 1610, rack_size: 240, plates: 321}
- {id: O010, length: 2030, width: 940, rack_size: 120, plates: 454}
- {id: O011, length: 990, width: 940, rack_size: 180, plates: 188}
- {id: O012, length: 2010, width: 1370, rack_size: 180, plates: 158}
