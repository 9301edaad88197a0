# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-08
line:
  machines:
  - {name: M1, cycle_time: 9}
  - {name: M2, cycle_time: 8}
  - {name: M3, cycle_time: 6}
  - {name: M4, cycle_time: 12}
jobs:
- {id: j0, cut_time: 3, machines: [M4, M3]}
- {id: j1, cut_time: 15, units: 3}
- {id: j2, cut_time: 3, units: 3}
- {id: j3, cut_time: 4, units: 2}
