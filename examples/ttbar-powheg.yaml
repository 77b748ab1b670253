# Top pairs at NLO with POWHEG. The tops are decayed after the matching.
beams: p p
energy: 13000
process: p p > t t~
accuracy: nlo
matching: {scheme: powheg, damping: 260} # GeV: harder emissions are mostly left at fixed order
