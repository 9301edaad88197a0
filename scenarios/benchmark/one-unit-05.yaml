# Made up. It belongs to glassline's standard set of instances, and never changes.
name: one-unit-05
line: {machines: 2, cycle_time: 12}
jobs:
- {id: O001, cut_time: 7.453}
- {id: O002, cut_time: 3.343}
- {id: O003, cut_time: 7.666}
- {id: O004, cut_time: 3.201}
- {id: O005, cut_time: 6.448}
- {id: O006, cut_time: 3.12}
- {id: O007, cut_time: 2.272}
- {id: O008, cut_time: 8.17}
- {id: O009, cut_time: 3.681}
- {id: O010, cut_time: 3.722}
- {id: O011, cut_time: 8.922}
- {id: O012, cut_time: 8.176}
- {id: O013, cut_time: 4.222}
- {id: O014, cut_time: 8.78}
- {id: O015, cut_time: 5.917}
- {id: O016, cut_time: 6.857}
- {id: O017, cut_time: 3.649}
- {id: O018, cut_time: 8.641}
- {id: O019, cut_time: 6.944}
- {id: O020, cut_time: 8.815}
