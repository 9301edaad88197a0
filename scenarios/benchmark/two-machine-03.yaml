# Made up. It belongs to glassline's standard set of instances, and never changes.
name: two-machine-03
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 7.942, units: 9}
- {id: O002, cut_time: 4.803, units: 19}
- {id: O003, cut_time: 6.991, units: 13}
- {id: O004, cut_time: 4.839, units: 22}
- {id: O005, cut_time: 5.811, units: 24}
- {id: O006, cut_time: 2.892, units: 6}
- {id: O007, cut_time: 5.786, units: 5}
- {id: O008, cut_time: 7.18, units: 40}
- {id: O009, cut_time: 5.119, units: 10}
- {id: O010, cut_time: 6.422, units: 9}
