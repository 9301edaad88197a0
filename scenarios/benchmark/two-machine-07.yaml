# Made up. It belongs to glassline's standard set of instances, and never changes.
name: two-machine-07
line: {machines: 2, cycle_time: 12}
jobs:
- {id: long, cut_time: 6, units: 104}
- {id: O001, cut_time: 3.664, units: 11}
- {id: O002, cut_time: 7.578, units: 7}
- {id: O003, cut_time: 3.984, units: 25}
- {id: O004, cut_time: 4.19, units: 6}
- {id: O005, cut_time: 7.488, units: 19}
- {id: O006, cut_time: 11.463, units: 12}
- {id: O007, cut_time: 4.517, units: 6}
- {id: O008, cut_time: 5.499, units: 18}
