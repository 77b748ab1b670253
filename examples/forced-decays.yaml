# Z H at a Higgs factory, with chosen decays. The cross section is that of the chosen channels.
beams: e+ e-
energy: 250
process: e+ e- > z h
decays:
  force: # only these modes; each holds for the antiparticle too
    - z > l+ l- # l is an electron or a muon
    - h > ta+ ta-
    - ta- > vt pi- # the modes of one parent add up
    - ta- > vt pi- pi0
  replace: # new branching fractions; the particle's other modes share what is left
    - h > ta+ ta- = 6.27%
  stable: [pi0] # left to the detector simulation
  mass: {ta-: 1776.93 MeV}
  ctau: {ta-: 290.3 fs} # or in mm
