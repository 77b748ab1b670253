# Top-quark pairs at the LHC, with all decays.
beams: p p
energy: 13000
process: p p > t t~
model: {mass: {t: 173}}
analyses: [top]
