# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-11
line:
  machines:
  - {name: M1, cycle_time: 8}
  - {name: M2, cycle_time: 7}
  - {name: M3, cycle_time: 5}
  - {name: M4, cycle_time: 5}
jobs:
- {id: j0, cut_time: 15, units: 3}
- {id: j1, cut_time: 3, units: 2, machines: [M1]}
- {id: j2, cut_time: 13}
- {id: j3, cut_time: 11, units: 3, machines: [M2, M1]}
