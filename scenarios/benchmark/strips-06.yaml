# Made up. It belongs to glassline's standard set of instances, and never changes.
name: strips-06
line:
  machines: 4
  cycle_time: 15.8
  ribbon: {speed: 12, width: 3300, thickness: 4}
  rack_change: 60
  job_change: 120
  layout: {max_across: 4, turn: true, max_jobs: 2, max_offcut: 100}
  dispatch: ready
jobs:
- {id: O001, length: 2360, width: 800, rack_size: 180, plates: 183}
- {id: O002, length: 990, width: 600, rack_size: 240, plates: 84}
- {id: O003, length: 2100, width: 1550, rack_size: 120, plates: 125}
- {id: O004, length: 1590, width: 1850, rack_size: 240, plates: 380}
- {id: O005, length: 1950, width: 840, rack_size: 240, plates: 94}
- {id: O006, length: 1570, width: 820, rack_size: 180, plates: 419}
- {id: O007, length: 1130, width: 1520, rack_size: 180, plates: 379}
- {id: O008, length: 2030, width: 840, rack_size: 240, plates: 342}
- {id: O009, length: 2520, width: 1340, rack_size: 120, plates: 75}
- {id: O010, length: 2400, width: 1110, rack_size: 180, plates: 404}
- {id: O011, length: 2140, width: 1090, rack_size: 240, plates: 196}
- {id: O012, length: 2180, width: 670, rack_size: 120, plates: 258}
- {id: O013, length: 2440, width: 1700, rack_size: 240, plates: 121}
- {id: O014, length: 1200, width: 820, rack_size: 240, plates: 190}
- {id: O015, length: 2240, width: 1100, rack_size: 240, plates: 79}
- {id: O016, length: 1580, width: 1390, rack_size: 180, plates: 314}
- {id: O017, length: 2130, width: 1170, rack_size: 120, plates: 82}
- {id: O018, length: 2230, width: 630, rack_size: 120, plates: 93}
- {id: O019, length: 940, width: 1450, rack_size: 240, plates: 217}
- {id: O020, length: 2480, width: 1380, rack_size: 240, plates: 142}
