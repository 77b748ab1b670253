# Hard QCD dijets at the LHC.
beams: p p
energy: 13000
process: p p > j j
jets: {pt_min: 550} # of the partons of the hard process, before showers
analyses: [{analysis: jets, jet_pt_min: 100, input_eta_max: 3.2}]
