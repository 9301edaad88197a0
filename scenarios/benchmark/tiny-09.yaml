# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-09
line:
  machines:
  - {name: M1, cycle_time: 14}
  - {name: M2, cycle_time: 8}
jobs:
- {id: j0, cut_time: 15}
- {id: j1, cut_time: 4, units: 2}
- {id: j2, cut_time: 2, units: 2, machines: [M2, M1]}
- {id: j3, cut_time: 13}
- {id: j4, cut_time: 2, units: 2, machines: [M2]}
