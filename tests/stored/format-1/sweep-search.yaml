line:
  machines:
    - {name: M1, stops: [{at: "0:01:30", for: 20}]}
    - {name: M2}
  cycle_time: 10
  breakdowns: {mtbf: 60, mttr: 5}
jobs:
  - {id: a, cut_time: 6, units: 12}
  - {id: b, cut_time: 2, units: 6}
  - {id: c, cut_time: 3, units: 6}
