# Hadronic Z decays at LEP. Three lines make complete events.
beams: e+ e-
energy: 91.2 # sqrt(s) in GeV
process: e+ e- > j j # j is a gluon or any of the five light quarks
analyses: [event-shapes] # for -o FILE.yoda or FILE.html
