# Made up. It belongs to glassline's standard set of instances, and never changes.
name: two-machine-01
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 6.385, units: 7}
- {id: O002, cut_time: 7.274, units: 41}
- {id: O003, cut_time: 2.77, units: 33}
- {id: O004, cut_time: 2.345, units: 9}
- {id: O005, cut_time: 7.579, units: 17}
- {id: O006, cut_time: 4.967, units: 15}
