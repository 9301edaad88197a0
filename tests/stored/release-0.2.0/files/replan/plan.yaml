coveys:
- {jobs: ['040', '020', '050'], rotations: 6}
- {jobs: ['040', '020', '010'], rotations: 3}
- {jobs: ['040', '010'], rotations: 5}
- {jobs: ['030', '010'], rotations: 2}
- {jobs: ['030'], rotations: 6}
machines: {'010': R3, '020': R2, '030': R1, '040': R1, '050': R3}
