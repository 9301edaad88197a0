# Made up. It belongs to glassline's standard set of instances, and never changes.
name: ideal-04
line: {machines: 4, cycle_time: 12}
jobs:
- {id: O001, cut_time: 1.877, units: 17}
- {id: O002, cut_time: 2.803, units: 13}
- {id: O003, cut_time: 3.109, units: 25}
- {id: O004, cut_time: 3.468, units: 14}
- {id: O005, cut_time: 3.542, units: 12}
- {id: O006, cut_time: 1.226, units: 25}
- {id: O007, cut_time: 2.741, units: 83}
- {id: O008, cut_time: 2.934, units: 63}
- {id: O009, cut_time: 2.45, units: 58}
- {id: O010, cut_time: 1.492, units: 17}
- {id: O011, cut_time: 2.355, units: 34}
- {id: O012, cut_time: 1.234, units: 19}
- {id: O013, cut_time: 3.701, units: 15}
- {id: O014, cut_time: 3.499, units: 13}
- {id: O015, cut_time: 2.571, units: 16}
- {id: O016, cut_time: 1.849, units: 85}
- {id: O017, cut_time: 3.626, units: 67}
- {id: O018, cut_time: 2.644, units: 64}
- {id: O019, cut_time: 3.548, units: 63}
- {id: O020, cut_time: 3.448, units: 16}
