# Hard events for another program's shower: squall run examples/parton-level.yaml -o events.lhe.gz
beams: p p
energy: 13000
process: p p > w+ w- j
jets: {pt_min: 30}
model: {massive: [b]} # four flavours, which also keeps out single top quarks
decays: {resonances: false} # leave the W bosons undecayed
shower: {model: none} # the file never has the later stages; this saves their time
underlying_event: {model: none}
hadronization: {model: none}
