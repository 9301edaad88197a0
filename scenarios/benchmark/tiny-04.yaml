# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-04
line:
  machines:
  - {name: M1, cycle_time: 6}
  - {name: M2, cycle_time: 7}
jobs:
- {id: j0, cut_time: 2, machines: [M1]}
- {id: j1, cut_time: 5, units: 2}
- {id: j2, cut_time: 3, units: 2, machines: [M1]}
- {id: j3, cut_time: 9, units: 2}
- {id: j4, cut_time: 5, units: 2, machines: [M1]}
