# Made up. It belongs to glassline's standard set of instances, and never changes.
name: one-unit-02
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 4.973}
- {id: O002, cut_time: 7.281}
- {id: O003, cut_time: 7.288}
- {id: O004, cut_time: 7.089}
- {id: O005, cut_time: 3.812}
- {id: O006, cut_time: 5.922}
- {id: O007, cut_time: 5.635}
