# ZH at a Higgs factory, with massive bottom quarks so that the Higgs boson couples to them.
beams: e+ e-
energy: 240
process: e+ e- > z h, z > mu+ mu-, h > b b~
model: {massive: [b]}
