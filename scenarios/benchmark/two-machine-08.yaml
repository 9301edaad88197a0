# Made up. It belongs to glassline's standard set of instances, and never changes.
name: two-machine-08
line: {machines: 2, cycle_time: 10}
jobs:
- {id: a, cut_time: 9.9, units: 30}
- {id: b, cut_time: 9.9, units: 30}
- {id: c, cut_time: 0.1, units: 20}
- {id: d, cut_time: 0.1, units: 20}
- {id: e, cut_time: 0.1, units: 20}
