# Drell-Yan with up to two hard jets from matrix elements, as one inclusive, unweighted sample.
beams: p p
energy: 13000
process: p p > mu+ mu- # the core; merging adds the jets
cuts: ["66 < m(mu+, mu-) < 116"]
merging:
  scheme: ckkw-l # or mets, umeps, ckkw, mlm; ckkw-prime with shower.model: angular
  jets: 2
  cut: 20 # GeV, in the kt measure
  # enhance: 3 # more events with jets, of smaller weight
analyses: [z-jets, differential-jet-rates] # the second shows whether the cut is visible
