// Runs Pythia 8 on a settings file, as the baseline for speed and physics comparisons.
// Usage: driver SETTINGS EVENTS [OUT.hepmc]. The last line printed is a JSON summary.
#include <Pythia8/Pythia.h>
#include <Pythia8Plugins/HepMC3.h>

#include <cstdio>
#include <ctime>
#include <memory>

static double cpu_seconds()
{
    return double(std::clock()) / CLOCKS_PER_SEC;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        std::fprintf(stderr, "usage: %s SETTINGS EVENTS [OUT.hepmc]\n", argv[0]);
        return 2;
    }
    Pythia8::Pythia pythia(XMLDOC, false);
    pythia.readString("Print:quiet = on");
    if (!pythia.readFile(argv[1]) || !pythia.init())
        return 1;
    std::unique_ptr<Pythia8::Pythia8ToHepMC> writer;
    if (argc > 3)
        writer = std::make_unique<Pythia8::Pythia8ToHepMC>(argv[3]);

    const double start = cpu_seconds();
    const long wanted = std::atol(argv[2]);
    long done = 0, failed = 0, final_state = 0, charged = 0;
    while (done < wanted && !pythia.info.atEndOfFile()) {
        if (!pythia.next()) {
            if (++failed > wanted)
                return 1;
            continue;
        }
        ++done;
        final_state += pythia.event.nFinal();
        charged += pythia.event.nFinal(true);
        if (writer)
            writer->writeNextEvent(pythia);
    }
    std::printf("{\"events\": %ld, \"failed\": %ld, \"init_s\": %.3f, \"events_per_s\": %.1f, "
                "\"sigma_pb\": %.6g, \"mean_final\": %.2f, \"mean_charged\": %.2f}\n",
                done, failed, start, done / (cpu_seconds() - start), pythia.info.sigmaGen() * 1e9,
                double(final_state) / done, double(charged) / done);
}
