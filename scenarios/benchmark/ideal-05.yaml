# Made up. It belongs to glassline's standard set of instances, and never changes.
name: ideal-05
line: {machines: 4, cycle_time: 12}
jobs:
- {id: O001, cut_time: 3.85, units: 42}
- {id: O002, cut_time: 1.727, units: 55}
- {id: O003, cut_time: 3.96, units: 62}
- {id: O004, cut_time: 1.654, units: 88}
- {id: O005, cut_time: 3.331, units: 55}
- {id: O006, cut_time: 1.612, units: 84}
- {id: O007, cut_time: 1.174, units: 11}
- {id: O008, cut_time: 4.221, units: 29}
- {id: O009, cut_time: 1.902, units: 88}
- {id: O010, cut_time: 1.923, units: 45}
- {id: O011, cut_time: 4.609, units: 80}
- {id: O012, cut_time: 4.224, units: 13}
- {id: O013, cut_time: 2.181, units: 29}
- {id: O014, cut_time: 4.536, units: 18}
- {id: O015, cut_time: 3.057, units: 35}
- {id: O016, cut_time: 3.542, units: 37}
- {id: O017, cut_time: 1.885, units: 10}
- {id: O018, cut_time: 4.464, units: 16}
- {id: O019, cut_time: 3.587, units: 19}
- {id: O020, cut_time: 4.554, units: 82}
