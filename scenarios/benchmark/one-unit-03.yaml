# Made up. It belongs to glassline's standard set of instances, and never changes.
name: one-unit-03
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 8.247}
- {id: O002, cut_time: 4.987}
- {id: O003, cut_time: 7.259}
- {id: O004, cut_time: 5.024}
- {id: O005, cut_time: 6.034}
- {id: O006, cut_time: 3.003}
- {id: O007, cut_time: 6.008}
- {id: O008, cut_time: 7.455}
- {id: O009, cut_time: 5.315}
- {id: O010, cut_time: 6.668}
