# Top pairs with one leptonic decay, and exact spin correlations.
beams: p p
energy: 13000
process: p p > t t~, t > b l+ vl, t~ > b~ j j
cuts: ["pt(l+) > 25"]
