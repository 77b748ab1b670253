# Minimum bias at the LHC: non-diffractive, single- and double-diffractive collisions.
beams: p p
energy: 13000
process: inelastic # or: non-diffractive, single-diffractive, double-diffractive, elastic
