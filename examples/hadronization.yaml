# The uncertainty of hadronization: change one word, and the hard process and showers stay the same,
# event by event.
#   squall run examples/hadronization.yaml -o cluster.hepmc
#   squall run examples/hadronization.yaml -o string.hepmc hadronization.model=string
beams: e+ e-
energy: 91.2
process: e+ e- > j j
hadronization:
  model: cluster # or: string (the default), independent, none
  # Each model has its own group of settings, and those of another model are refused.
  # `squall settings hadronization` describes them all.
  #   cluster: {max_light: 3, strange: 0.5}
  #   string: {a: 0.7, b: 0.9, sigma: 0.33}
  #   independent: {a: 0.77}
  #   flavour: {strange: 0.25, popcorn: 0}   # of string and independent
