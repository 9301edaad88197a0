# Made up. It belongs to glassline's standard set of instances, and never changes.
name: two-machine-04
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 5.731, units: 9}
- {id: O002, cut_time: 4.018, units: 6}
- {id: O003, cut_time: 3.333, units: 13}
- {id: O004, cut_time: 2.895, units: 7}
- {id: O005, cut_time: 3.608, units: 6}
- {id: O006, cut_time: 8.305, units: 14}
- {id: O007, cut_time: 7.655, units: 49}
- {id: O008, cut_time: 7.509, units: 37}
- {id: O009, cut_time: 7.468, units: 33}
- {id: O010, cut_time: 3.47, units: 9}
