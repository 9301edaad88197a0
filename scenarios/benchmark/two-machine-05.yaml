# Made up. It belongs to glassline's standard set of instances, and never changes.
name: two-machine-05
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 7.701, units: 24}
- {id: O002, cut_time: 3.454, units: 32}
- {id: O003, cut_time: 7.922, units: 36}
- {id: O004, cut_time: 3.308, units: 52}
- {id: O005, cut_time: 6.662, units: 31}
- {id: O006, cut_time: 3.224, units: 49}
- {id: O007, cut_time: 2.348, units: 5}
- {id: O008, cut_time: 8.442, units: 16}
- {id: O009, cut_time: 3.803, units: 52}
- {id: O010, cut_time: 3.846, units: 25}
- {id: O011, cut_time: 9.22, units: 47}
- {id: O012, cut_time: 8.449, units: 7}
- {id: O013, cut_time: 4.363, units: 16}
- {id: O014, cut_time: 9.073, units: 9}
- {id: O015, cut_time: 6.114, units: 19}
- {id: O016, cut_time: 7.086, units: 21}
- {id: O017, cut_time: 3.771, units: 5}
- {id: O018, cut_time: 8.929, units: 9}
- {id: O019, cut_time: 7.175, units: 10}
- {id: O020, cut_time: 9.109, units: 49}
