# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-01
line:
  machines: 3
  cycle_time: 18.3
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 1240, width: 760, rack_size: 180, plates: 108}
- {id: O002, length: 2050, width: 1800, rack_size: 120, plates: 269}
- {id: O003, length: 1140, width: 1840, rack_size: 180, plates: 64}
- {id: O004, length: 2000, width: 600, rack_size: 180, plates: 298}
- {id: O005, length: 1480, width: 860, rack_size: 120, plates: 478}
- {id: O006, length: 950, width: 660, rack_size: 120, plates: 268}
- {id: O007, length: 1870, width: 1150, rack_size: 240, plates: 559}
- {id: O008, length: 970, width: 1160, rack_size: 180, plates: 348}
