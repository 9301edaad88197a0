# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-02
line:
  machines:
  - {name: M1, cycle_time: 8}
  - {name: M2, cycle_time: 5}
jobs:
- {id: j0, cut_time: 14, units: 4}
- {id: j1, cut_time: 2, units: 4, machines: [M1, M2]}
