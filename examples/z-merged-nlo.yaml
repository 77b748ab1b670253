# Drell-Yan with 0 and 1 jets at NLO and 2 at leading order, as one inclusive sample.
beams: p p
energy: 13000
process: p p > mu+ mu-
cuts: ["66 < m(mu+, mu-) < 116"]
accuracy: nlo
merging:
  scheme: meps-nlo # or unlops, nl3, fxfx
  jets: 2
  nlo_jets: 1 # 0 is MENLOPS; 2 needs a loop.provider
  cut: 20 # GeV, in the kt measure
weights: {scales: 7-point}
analyses: [z-jets, differential-jet-rates]
