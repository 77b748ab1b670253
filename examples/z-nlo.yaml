# Drell-Yan at NLO, matched to the shower, with its scale uncertainty as event weights.
beams: p p
energy: 13000
process: p p > mu+ mu-
cuts: ["66 < m(mu+, mu-) < 116"]
accuracy: nlo # the default densities are then NLO too
matching: {scheme: mcatnlo} # or powheg
weights: {scales: 7-point}
