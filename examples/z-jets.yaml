# Z + 2 jets with lepton cuts, a dynamic scale and its uncertainty as event weights.
beams: p p
energy: 13 TeV
process: p p > l+ l- j j # l is e or mu
jets: {algorithm: anti-kt, radius: 0.4, pt_min: 30, eta_max: 4.5} # each j must be such a jet
cuts:
  - 66 < m(l+, l-) < 116
  - pt(l) > 25 and abs(eta(l)) < 2.5 # for both leptons
  - pt(j1) > 50 # the hardest jet
scales: {renormalization: HT/2, factorization: HT/2}
weights: {scales: 7-point}
