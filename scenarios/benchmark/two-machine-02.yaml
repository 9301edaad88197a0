# Made up. It belongs to glassline's standard set of instances, and never changes.
name: two-machine-02
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 7.56, units: 54}
- {id: O002, cut_time: 4.834, units: 53}
- {id: O003, cut_time: 7.079, units: 6}
- {id: O004, cut_time: 7.085, units: 6}
- {id: O005, cut_time: 6.892, units: 40}
- {id: O006, cut_time: 3.706, units: 31}
