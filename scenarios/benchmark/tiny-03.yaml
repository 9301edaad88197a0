# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-03
line:
  machines:
  - {name: M1, cycle_time: 9}
  - {name: M2, cycle_time: 13}
jobs:
- {id: j0, cut_time: 12, machines: [M2]}
- {id: j1, cut_time: 3, units: 4}
- {id: j2, cut_time: 6, units: 4}
