# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-02
line:
  machines: 3
  cycle_time: 12.2
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 1040, width: 830, rack_size: 120, plates: 73}
- {id: O002, length: 1680, width: 1240, rack_size: 240, plates: 242}
- {id: O003, length: 990, width: 1000, rack_size: 240, plates: 600}
- {id: O004, length: 1900, width: 1900, rack_size: 240, plates: 534}
- {id: O005, length: 2030, width: 1880, rack_size: 120, plates: 111}
- {id: O006, length: 970, width: 1530, rack_size: 180, plates: 175}
- {id: O007, length: 1870, width: 1680, rack_size: 240, plates: 468}
- {id: O008, length: 1320, width: 1050, rack_size: 120, plates: 103}
