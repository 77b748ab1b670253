# One dijet sample that covers the whole spectrum: hard events are frequent and have small weights.
beams: p p
energy: 13000
process: p p > j j
jets: {pt_min: 30}
weights: {bias: (pt(j1) / 100)^5}
