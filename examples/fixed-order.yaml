# The Higgs boson's spectra at fixed NLO: squall run examples/fixed-order.yaml -n 1000000 -o h.html
beams: p p
energy: 13000
process: p p > h
accuracy: nlo
matching: {scheme: none} # partons, in groups of a real emission and its counter-events
decays: {resonances: false}
