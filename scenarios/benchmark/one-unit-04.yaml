# Made up. It belongs to glassline's standard set of instances, and never changes.
name: one-unit-04
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 2.93}
- {id: O002, cut_time: 3.651}
- {id: O003, cut_time: 8.405}
- {id: O004, cut_time: 7.748}
- {id: O005, cut_time: 7.599}
- {id: O006, cut_time: 7.558}
- {id: O007, cut_time: 3.511}
- {id: O008, cut_time: 4.288}
- {id: O009, cut_time: 6.402}
- {id: O010, cut_time: 7.101}
- {id: O011, cut_time: 7.919}
- {id: O012, cut_time: 8.089}
- {id: O013, cut_time: 2.8}
