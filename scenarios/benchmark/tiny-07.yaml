# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-07
line:
  machines:
  - {name: M1, cycle_time: 10}
  - {name: M2, cycle_time: 7}
  - {name: M3, cycle_time: 11}
jobs:
- {id: j0, cut_time: 5, units: 3}
- {id: j1, cut_time: 6, units: 2}
- {id: j2, cut_time: 2, machines: [M3, M1, M2]}
- {id: j3, cut_time: 5, units: 2}
