import matplotlib.pyplot as plt
import squall

generator = squall.Generator(beams="p p", energy="13 TeV", process="p p > t t~")
batch = generator.batch(2000)
tracks = (batch.charge != 0) & (batch.pt > 0.5) & (abs(batch.eta) < 2.5)
plt.hist(batch.sum_by_event(tracks), bins=40, weights=batch.weights[:, 0])
plt.xlabel("charged particles in top-pair events")
plt.savefig("tracks.png")
