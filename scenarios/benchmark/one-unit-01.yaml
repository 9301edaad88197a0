# Made up. It belongs to glassline's standard set of instances, and never changes.
name: one-unit-01
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 7.339}
- {id: O002, cut_time: 8.361}
- {id: O003, cut_time: 3.183}
- {id: O004, cut_time: 2.695}
- {id: O005, cut_time: 8.712}
- {id: O006, cut_time: 5.709}
