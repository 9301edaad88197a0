coveys:
- {jobs: ['010', '020', '050'], rotations: 11}
- {jobs: ['010', '020'], rotations: 2}
- {jobs: ['010'], rotations: 4}
- {jobs: ['040'], rotations: 14}
- {jobs: ['030'], rotations: 8}
machines: {'010': R1, '020': R2, '030': R1, '040': R1, '050': R3}
