"""Counts the jets above 25 GeV and within |eta| < 2.5 in a file of Delphes, by flavour and tag."""

import json
import sys

import numpy as np
import uproot

tree = uproot.open(sys.argv[1])["Delphes"]
pt, eta, flavour, tag = (
    np.concatenate(tree[f"Jet/Jet.{name}"].array(library="np"))
    for name in ("PT", "Eta", "Flavor", "BTag")
)
central, tagged = (pt > 25) & (abs(eta) < 2.5), tag & 1 == 1
kinds = {"b_jets": central & (flavour == 5), "light_jets": central & ~np.isin(flavour, [4, 5])}
counts = {"events": tree.num_entries}
for name, chosen in kinds.items():
    counts |= {name: int(chosen.sum()), f"tagged_{name}": int((chosen & tagged).sum())}
print(json.dumps(counts))
