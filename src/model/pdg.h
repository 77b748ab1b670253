/* pdg.h: particle codes of the Particle Data Group, and what can be read off their digits. */
#ifndef SQUALL_MODEL_PDG_H
#define SQUALL_MODEL_PDG_H
#include <stdbool.h>
#include <stdlib.h>

enum {
    PDG_DOWN = 1,
    PDG_UP,
    PDG_STRANGE,
    PDG_CHARM,
    PDG_BOTTOM,
    PDG_TOP,
    PDG_ELECTRON = 11,
    PDG_NU_E,
    PDG_MUON,
    PDG_NU_MU,
    PDG_TAU,
    PDG_NU_TAU,
    PDG_GLUON = 21,
    PDG_PHOTON,
    PDG_Z,
    PDG_W,
    PDG_HIGGS,
    PDG_PROTON = 2212
};

static inline bool pdg_is_quark(int pdg)
{
    return pdg != 0 && abs(pdg) <= PDG_TOP;
}

static inline bool pdg_is_parton(int pdg)
{
    return pdg == PDG_GLUON || pdg_is_quark(pdg);
}

/* A gluon, or a quark up to bottom: what hadrons and jets are made of. */
static inline bool pdg_is_light_parton(int pdg)
{
    return pdg_is_parton(pdg) && abs(pdg) != PDG_TOP;
}

/* Charged leptons and neutrinos. */
static inline bool pdg_is_lepton(int pdg)
{
    return abs(pdg) >= PDG_ELECTRON && abs(pdg) <= PDG_NU_TAU;
}

static inline bool pdg_is_neutrino(int pdg)
{
    return pdg_is_lepton(pdg) && pdg % 2 == 0;
}

static inline bool pdg_is_diquark(int pdg)
{
    return abs(pdg) > 1000 && abs(pdg) < 10000 && abs(pdg) / 10 % 10 == 0;
}

static inline bool pdg_is_hadron(int pdg)
{
    return abs(pdg) / 10 % 10 != 0 && abs(pdg) / 100 % 10 != 0;
}

static inline bool pdg_is_baryon(int pdg)
{
    return pdg_is_hadron(pdg) && abs(pdg) / 1000 % 10 != 0;
}

/* Three times the baryon number. */
static inline int pdg_baryon3(int pdg)
{
    const int quarks = pdg_is_quark(pdg) ? 1 : pdg_is_diquark(pdg) ? 2 : pdg_is_baryon(pdg) ? 3 : 0;
    return pdg < 0 ? -quarks : quarks;
}

/* Three times the charge of a quark or lepton. */
static inline int pdg_fermion_charge3(int pdg)
{
    const bool up_type = pdg % 2 == 0;
    const int charge3 = pdg_is_quark(pdg) ? (up_type ? 2 : -1) : (up_type ? 0 : -3);
    return pdg < 0 ? -charge3 : charge3;
}

#endif
