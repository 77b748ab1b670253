#include "hard/labels.h"

#include "model/pdg.h"

enum { FIRST_LEPTONS = 4, EITHER_W = 8, FIRST_SINGLE = 9, LABEL_LEPTON = PROCESS_LABEL_COUNT };

const char *const label_names[LABEL_COUNT] = {
    "j",  "p",  "p~",  "pbar", "l-",  "l+", "vl",  "vl~",     "w",   "d",  "d~",
    "u",  "u~", "s",   "s~",   "c",   "c~", "b",   "b~",      "t",   "t~", "e-",
    "e+", "ve", "ve~", "mu-",  "mu+", "vm", "vm~", "ta-",     "ta+", "vt", "vt~",
    "w+", "w-", "g",   "a",    "z",   "h",  "l",   "missing", "all"};

static const int SINGLES[] = {1,   -1, 2,   -2, 3,   -3, 4,   -4, 5,   -5, 6,   -6, 11, -11, 12,
                              -12, 13, -13, 14, -14, 15, -15, 16, -16, 24, -24, 21, 22, 23,  25};

bool label_holds(int label, int pdg)
{
    const bool light_lepton = abs(pdg) == PDG_ELECTRON || abs(pdg) == PDG_MUON;
    const bool neutrino = pdg_is_neutrino(pdg);
    if (label < FIRST_LEPTONS)
        return pdg_is_light_parton(pdg);
    if (label == EITHER_W)
        return abs(pdg) == PDG_W;
    if (label < FIRST_SINGLE)
        return (label < FIRST_LEPTONS + 2 ? light_lepton : neutrino) && (pdg < 0) == label % 2;
    if (label < PROCESS_LABEL_COUNT)
        return SINGLES[label - FIRST_SINGLE] == pdg;
    return label == LABEL_LEPTON ? light_lepton : label == LABEL_ALL || neutrino;
}

int label_members(int label, int pdg[LABEL_MAX_MEMBERS])
{
    int n = 0;
    for (int single = FIRST_SINGLE; single < PROCESS_LABEL_COUNT; single++)
        if (label_holds(label, SINGLES[single - FIRST_SINGLE]))
            pdg[n++] = SINGLES[single - FIRST_SINGLE];
    return n;
}

const char *label_of(int pdg)
{
    int label = FIRST_SINGLE;
    while (label < PROCESS_LABEL_COUNT - 1 && !label_holds(label, pdg))
        label++;
    return label_names[label];
}
