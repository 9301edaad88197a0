# Made up. It belongs to glassline's standard set of instances, and never changes.
name: two-machine-06
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 6.756, units: 36}
- {id: O002, cut_time: 4.357, units: 39}
- {id: O003, cut_time: 8.964, units: 17}
- {id: O004, cut_time: 6.432, units: 10}
- {id: O005, cut_time: 3.727, units: 5}
- {id: O006, cut_time: 6.899, units: 26}
- {id: O007, cut_time: 4.84, units: 16}
- {id: O008, cut_time: 8.834, units: 33}
- {id: O009, cut_time: 8.672, units: 13}
- {id: O010, cut_time: 5.917, units: 34}
- {id: O011, cut_time: 6.823, units: 10}
- {id: O012, cut_time: 7.195, units: 37}
- {id: O013, cut_time: 7.946, units: 31}
- {id: O014, cut_time: 9.138, units: 14}
- {id: O015, cut_time: 2.524, units: 19}
- {id: O016, cut_time: 4.847, units: 27}
- {id: O017, cut_time: 6.524, units: 8}
- {id: O018, cut_time: 4.449, units: 20}
- {id: O019, cut_time: 6.437, units: 37}
- {id: O020, cut_time: 2.952, units: 10}
- {id: O021, cut_time: 8.466, units: 37}
- {id: O022, cut_time: 5.991, units: 27}
- {id: O023, cut_time: 3.141, units: 41}
- {id: O024, cut_time: 6.95, units: 12}
- {id: O025, cut_time: 4.505, units: 6}
- {id: O026, cut_time: 3.695, units: 37}
- {id: O027, cut_time: 5.701, units: 37}
- {id: O028, cut_time: 3.289, units: 15}
- {id: O029, cut_time: 3.79, units: 6}
- {id: O030, cut_time: 8.365, units: 8}
