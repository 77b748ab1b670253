# Histograms and a report of Z bosons with jets: squall run examples/analyses.yaml -o report.html
# -o result.yoda keeps the histograms, for `squall plot` or Rivet's tools. See docs/analyses.md.
beams: p p
energy: 13000
process: p p > mu+ mu-
cuts: ["66 < m(mu+, mu-) < 116"]
events: 10000
weights: {scales: 7-point} # every weight is analysed, and the report shows their envelope

analyses: # `squall analyses` lists them
  - z-boson
  - {analysis: underlying-event, leader: z} # options, here to measure against the Z
  # - ATLAS_2019_I1768911 # a measurement, with its data and chi^2; needs Rivet's data files

histograms: # your own, in the language of cuts, on the finished event
  - x: dphi(mu+, mu-)
    bins: [20, 0, 3.1416]
  - name: balance
    title: Balance of the Z and the hardest jet
    x: pt(j1) / pt(mu+, mu-)
    x_label: $p_\perp^\mathrm{jet} / p_\perp^Z$
    bins: [15, 0, 3]
    cuts: ["pt(mu+, mu-) > 30"]
    per: area # normalised to 1; by default a cross section
  - {name: jets, x: count(j), jet_pt_min: 25, edges: [-0.5, 0.5, 1.5, 2.5, 3.5]}
