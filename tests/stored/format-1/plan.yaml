coveys:
- {jobs: [a, b], rotations: 2}
- {jobs: [a, c], rotations: 2}
machines: {a: M1, b: M2, c: M2}
