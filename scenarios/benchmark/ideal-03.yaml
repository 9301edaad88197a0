# Made up. It belongs to glassline's standard set of instances, and never changes.
name: ideal-03
line: {machines: 3, cycle_time: 12}
jobs:
- {id: O001, cut_time: 5.849, units: 17}
- {id: O002, cut_time: 3.537, units: 35}
- {id: O003, cut_time: 5.149, units: 23}
- {id: O004, cut_time: 3.564, units: 40}
- {id: O005, cut_time: 4.28, units: 42}
- {id: O006, cut_time: 2.13, units: 12}
- {id: O007, cut_time: 4.261, units: 10}
- {id: O008, cut_time: 5.288, units: 69}
- {id: O009, cut_time: 3.77, units: 18}
- {id: O010, cut_time: 4.729, units: 17}
