# Prompt photons with two jets, isolated by a smooth cone.
beams: p p
energy: 13000
process: p p > a j j
jets: {pt_min: 30}
cuts: ["pt(a) > 50", "abs(eta(a)) < 2.4"]
isolation: {radius: 0.4, fraction: 0.1}
