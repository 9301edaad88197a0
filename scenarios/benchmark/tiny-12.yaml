# Made up. It belongs to glassline's standard set of instances, and never changes.
name: tiny-12
line:
  machines:
  - {name: M1, cycle_time: 7}
  - {name: M2, cycle_time: 4}
  - {name: M3, cycle_time: 10}
  - {name: M4, cycle_time: 9}
jobs:
- {id: j0, cut_time: 5, units: 3}
- {id: j1, cut_time: 7, units: 5}
