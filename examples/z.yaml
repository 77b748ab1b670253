# Drell-Yan muon pairs around the Z peak at the LHC.
beams: p p
energy: 13000
process: p p > mu+ mu-
cuts: ["66 < m(mu+, mu-) < 116"] # on the hard process, in GeV
analyses: [z-boson]
