"""What pdf.c prints, from the real LHAPDF. It runs in the Python of the Pythia peer."""

import sys

import lhapdf

lhapdf.setVerbosity(0)
pdf = lhapdf.mkPDF(sys.argv[1])
for line in sys.stdin:
    x, q2 = map(float, line.split())
    print(*(pdf.xfxQ2(parton, x, q2) for parton in range(-5, 6)), pdf.alphasQ2(q2))
