# Made up. It belongs to glassline's standard set of instances, and never changes.
name: ideal-02
line: {machines: 3, cycle_time: 12}
jobs:
- {id: O001, cut_time: 4.105, units: 90}
- {id: O002, cut_time: 2.207, units: 89}
- {id: O003, cut_time: 3.429, units: 11}
- {id: O004, cut_time: 3.262, units: 12}
- {id: O005, cut_time: 4.741, units: 68}
- {id: O006, cut_time: 5.961, units: 54}
- {id: O007, cut_time: 5.757, units: 47}
- {id: O008, cut_time: 3.938, units: 20}
- {id: O009, cut_time: 3.493, units: 40}
- {id: O010, cut_time: 2.7, units: 40}
