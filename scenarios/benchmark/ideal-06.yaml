# Made up. It belongs to glassline's standard set of instances, and never changes.
name: ideal-06
line: {machines: 4, cycle_time: 12}
jobs:
- {id: O001, cut_time: 4.011, units: 62}
- {id: O002, cut_time: 3.596, units: 66}
- {id: O003, cut_time: 4.155, units: 31}
- {id: O004, cut_time: 2.36, units: 18}
- {id: O005, cut_time: 1.505, units: 10}
- {id: O006, cut_time: 4, units: 46}
- {id: O007, cut_time: 4.016, units: 30}
- {id: O008, cut_time: 2.747, units: 58}
- {id: O009, cut_time: 1.507, units: 24}
- {id: O010, cut_time: 1.872, units: 59}
- {id: O011, cut_time: 3.417, units: 19}
- {id: O012, cut_time: 2.204, units: 63}
- {id: O013, cut_time: 4.533, units: 54}
- {id: O014, cut_time: 3.253, units: 26}
- {id: O015, cut_time: 1.885, units: 35}
- {id: O016, cut_time: 3.489, units: 48}
- {id: O017, cut_time: 2.448, units: 16}
- {id: O018, cut_time: 4.468, units: 36}
- {id: O019, cut_time: 4.386, units: 64}
- {id: O020, cut_time: 2.992, units: 18}
