// Pythia's kt-MLM matching of a MadGraph file: prints, as JSON, how many events it keeps by
// their number of partons.
// Usage: mlm FILE CUT MOST_JETS [PTJ]   With PTJ it is FxFx, and the number is that of the Born.
#include "Pythia8/Pythia.h"
#include "Pythia8Plugins/JetMatching.h"

#include <cstdio>
#include <string>
#include <vector>

// With the shower that MadGraph's MC@NLO subtracts.
static void ask_for_fxfx(Pythia8::Pythia &pythia, const std::string &ptj)
{
    for (const char *line : {"JetMatching:doFxFx = on", "SpaceShower:pTmaxMatch = 1",
                             "TimeShower:pTmaxMatch = 1", "SpaceShower:MEcorrections = off",
                             "TimeShower:MEcorrections = off", "TimeShower:globalRecoil = on",
                             "TimeShower:limitPTmaxGlobal = on", "TimeShower:nMaxGlobalRecoil = 1",
                             "TimeShower:globalRecoilMode = 2", "TimeShower:nMaxGlobalBranch = 1"})
        pythia.readString(line);
    pythia.readString("JetMatching:qCutME = " + ptj);
}

// Empty if Pythia does not start. It prints its own statistics when this returns.
static std::vector<int> count_kept(char **argv)
{
    Pythia8::Pythia pythia(XMLDOC, false);
    const std::string settings[] = {"Print:quiet = on",
                                    "Beams:frameType = 4",
                                    std::string("Beams:LHEF = ") + argv[1],
                                    "JetMatching:merge = on",
                                    "JetMatching:scheme = 1",
                                    "JetMatching:setMad = off",
                                    "JetMatching:nQmatch = 4",
                                    "JetMatching:coneRadius = 1",
                                    "JetMatching:etaJetMax = 1000",
                                    std::string("JetMatching:qCut = ") + argv[2],
                                    std::string("JetMatching:nJetMax = ") + argv[3],
                                    "PartonLevel:MPI = off",
                                    "PartonLevel:Remnants = off",
                                    "HadronLevel:all = off",
                                    "Check:event = off"};
    for (const std::string &line : settings)
        pythia.readString(line);
    if (argv[4])
        ask_for_fxfx(pythia, argv[4]);
    pythia.setUserHooksPtr(std::make_shared<Pythia8::JetMatchingMadgraph>());
    if (!pythia.init())
        return {};
    std::vector<int> kept(std::stoi(argv[3]) + 1);
    while (!pythia.info.atEndOfFile()) {
        if (!pythia.next())
            continue;
        int jets = 0;
        for (int i = 0; i < pythia.process.size(); i++)
            jets += pythia.process[i].isFinal() && pythia.process[i].isParton();
        kept.at(argv[4] ? std::stoi(pythia.info.getEventAttribute("npNLO", true)) : jets)++;
    }
    return kept;
}

int main(int argc, char **argv)
{
    if (argc != 4 && argc != 5)
        return 2;
    const std::vector<int> kept = count_kept(argv);
    if (kept.empty())
        return 1;
    std::printf("\n{\"kept\": [");
    for (size_t jets = 0; jets < kept.size(); jets++)
        std::printf("%s%d", jets ? ", " : "", kept[jets]);
    std::printf("]}\n");
    return 0;
}
