# Bottom pairs that give a J/psi in a detector. The cross section is that of the events kept.
beams: p p
energy: 13 TeV
process: p p > b b~
jets: {pt_min: 20}
filter:
  partons: ["abs(eta(|b|)) < 3"] # |b| is b or b~; most of the others end here
  hadrons: ["pt(J/psi) > 5 and abs(y(J/psi)) < 2.5"]
  repeat: 10 # hadronizations of the same partons, which save their showers
