# Made up. It belongs to glassline's standard set of instances, and never changes.
name: one-unit-06
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 7.795}
- {id: O002, cut_time: 7.826}
- {id: O003, cut_time: 5.354}
- {id: O004, cut_time: 2.937}
- {id: O005, cut_time: 3.648}
- {id: O006, cut_time: 6.658}
- {id: O007, cut_time: 4.295}
- {id: O008, cut_time: 8.834}
- {id: O009, cut_time: 6.34}
- {id: O010, cut_time: 3.674}
- {id: O011, cut_time: 6.799}
- {id: O012, cut_time: 4.77}
- {id: O013, cut_time: 8.706}
- {id: O014, cut_time: 8.546}
- {id: O015, cut_time: 5.831}
- {id: O016, cut_time: 6.725}
- {id: O017, cut_time: 7.091}
- {id: O018, cut_time: 7.831}
- {id: O019, cut_time: 9.006}
- {id: O020, cut_time: 2.488}
- {id: O021, cut_time: 4.777}
- {id: O022, cut_time: 6.43}
- {id: O023, cut_time: 4.385}
- {id: O024, cut_time: 6.344}
- {id: O025, cut_time: 2.909}
