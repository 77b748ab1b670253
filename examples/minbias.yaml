# Minimum bias at the LHC: non-diffractive, single- and double-diffractive collisions, mixed by
# their cross sections. No cuts are needed.
beams: p p # or: p pbar
energy: 13000 # sqrt(s) in GeV; 20 to 100000 is checked
process: inelastic # or: non-diffractive, single-diffractive, double-diffractive, elastic

# To see what each part of the model does, remove a '#'. The defaults are fitted together, so any
# change worsens the agreement with data. `squall settings underlying_event` lists more.
# underlying_event:
#   model: none # one scattering in each collision; or: sequential, interleaved
#   pt0: 1.5 # GeV; lower values give more scatterings
#   profile: exponential # of the proton's matter; or: gaussian, double-gaussian, fixed
# reconnection: {model: none} # the mean pT then rises too little with the multiplicity
# decays: {max_ctau: 1000} # mm; lets K0S and hyperons decay too
analyses: [minimum-bias, underlying-event]
