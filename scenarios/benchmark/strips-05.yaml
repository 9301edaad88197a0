# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-05
line:
  machines: 4
  cycle_time: 28
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 2490, width: 1250, rack_size: 240, plates: 331}
- {id: O002, length: 2560, width: 670, rack_size: 120, plates: 415}
- {id: O003, length: 2560, width: 730, rack_size: 120, plates: 478}
- {id: O004, length: 1850, width: 1800, rack_size: 180, plates: 443}
- {id: O005, length: 2290, width: 860, rack_size: 120, plates: 225}
- {id: O006, length: 1450, width: 1640, rack_size: 180, plates: 114}
- {id: O007, length: 1300, width: 780, rack_size: 240, plates: 83}
- {id: O008, length: 2030, width: 920, rack_size: 120, plates: 81}
- {id: O009, length: 1430, width: 1150, rack_size: 120, plates: 547}
- {id: O010, length: 1320, width: 1340, rack_size: 120, plates: 124}
- {id: O011, length: 2280, width: 1120, rack_size: 240, plates: 91}
- {id: O012, length: 1400, width: 1580, rack_size: 180, plates: 119}
- {id: O013, length: 1960, width: 1020, rack_size: 180, plates: 518}
- {id: O014, length: 1060, width: 1440, rack_size: 240, plates: 120}
- {id: O015, length: 2400, width: 600, rack_size: 240, plates: 237}
- {id: O016, length: 1760, width: 760, rack_size: 180, plates: 122}
- {id: O017, length: 2130, width: 1400, rack_size: 180, plates: 92}
- {id: O018, length: 1350, width: 740, rack_size: 120, plates: 108}
- {id: O019, length: 1810, width: 1630, rack_size: 180, plates: 63}
- {id: O020, length: 1830, width: 1560, rack_size: 120, plates: 227}
