# Made up. It belongs to glassline's standard set of instances, and never changes.
name: ideal-01
line: {machines: 3, cycle_time: 12}
jobs:
- {id: O001, cut_time: 4.644, units: 14}
- {id: O002, cut_time: 3.043, units: 70}
- {id: O003, cut_time: 4.352, units: 58}
- {id: O004, cut_time: 1.333, units: 18}
- {id: O005, cut_time: 3.094, units: 31}
- {id: O006, cut_time: 4.191, units: 28}
- {id: O007, cut_time: 2.233, units: 45}
- {id: O008, cut_time: 5.079, units: 61}
- {id: O009, cut_time: 4.905, units: 12}
- {id: O010, cut_time: 1.446, units: 11}
