#include "model/beams.h"

#include "base/spelling.h"
#include "config/quantity.h"
#include "model/qed.h"

#include <string.h>
#include <strings.h>

static const double MIN_LEPTON_ENERGY = 2.0, MIN_HADRON_ENERGY = 10.0, MAX_ENERGY = 1e6;

static const char *const PAIR_NAMES[] = {"p p",  "p pbar", "pbar p", "pbar pbar", "p p~",
                                         "p~ p", "e+ e-",  "e- e+",  "mu+ mu-",   "mu- mu+"};
static const int PAIR_CODES[][2] = {{2212, 2212},  {2212, -2212}, {-2212, 2212}, {-2212, -2212},
                                    {2212, -2212}, {-2212, 2212}, {-11, 11},     {11, -11},
                                    {-13, 13},     {13, -13}};

squall_status beams_make(beam_pair *beams, const standard_model *model, const int pdg[2],
                         const double energy[2], squall_error *err)
{
    bool known = false;
    for (int i = 0; i < COUNT_OF(PAIR_CODES); i++)
        known |= PAIR_CODES[i][0] == pdg[0] && PAIR_CODES[i][1] == pdg[1];
    if (!known)
        return error_set(
            err, SQUALL_ERR_SETTING,
            "cannot collide particles %d and %d; beams are p p, p pbar, e+ e- or mu+ mu-", pdg[0],
            pdg[1]);

    double plus = 0.0, minus = 0.0; /* E + pz and E - pz of the pair, without cancellation */
    for (int side = 0; side < 2; side++) {
        const double m = model_mass(model, pdg[side]), e = energy[side];
        if (!(e >= m))
            return error_set(err, SQUALL_ERR_SETTING,
                             "a beam energy of %g GeV is below the particle's mass", e);
        const double p = sqrt((e - m) * (e + m));
        beams->pdg[side] = pdg[side];
        beams->mass[side] = m;
        beams->p[side] = (vec4){e, 0.0, 0.0, side == 0 ? p : -p};
        plus += side == 0 ? e + p : m * m / (e + p);
        minus += side == 0 ? m * m / (e + p) : e + p;
    }
    if (energy[0] == energy[1])
        plus = minus = 2.0 * energy[0];
    beams->axis[0] = (vec4){0.5 * plus, 0.0, 0.0, 0.5 * plus};
    beams->axis[1] = (vec4){0.5 * minus, 0.0, 0.0, -0.5 * minus};
    beams->sqrt_s = sqrt(plus * minus);
    beams->radiation_exponent = beams->least_mass = 0.0;

    const double lowest = beams_are_hadrons(beams) ? MIN_HADRON_ENERGY : MIN_LEPTON_ENERGY;
    if (beams->sqrt_s < lowest || beams->sqrt_s > MAX_ENERGY)
        return error_set(err, SQUALL_ERR_SETTING,
                         "sqrt(s) = %g GeV is outside the range %g to %g GeV for these beams",
                         beams->sqrt_s, lowest, MAX_ENERGY);
    return SQUALL_OK;
}

/* Blind to spaces, commas and letter case, so that "pp" and "E+, E-" are understood. */
static bool same_name(const char *given, const char *name)
{
    for (;; given++, name++) {
        given += strspn(given, " \t,");
        name += strspn(name, " ");
        if (strncasecmp(given, name, 1) != 0)
            return false;
        if (*name == '\0')
            return true;
    }
}

static squall_status read_energies(const settings *config, double energy[2], squall_error *err)
{
    const text_list given = config->energy;
    if (given.size != 1 && given.size != 2)
        return settings_refuse(config, "energy", err,
                               "give sqrt(s) in GeV, or the two beam energies as [E1, E2]");
    for (int side = 0; side < 2; side++) {
        const char *text = given.items[side % given.size];
        if (!quantity_parse(text, "GeV", &energy[side]))
            return settings_refuse(config, "energy", err, "'%s' is not a number in GeV", text);
        if (given.size == 1)
            energy[side] *= 0.5;
    }
    return SQUALL_OK;
}

static squall_status read_radiation(beam_pair *beams, const settings *config, squall_error *err)
{
    static const double USUAL_FRACTION = 0.1, USUAL_AT_MOST = 20.0;
    static const char MASS_KEY[] = "beam_radiation_min_mass";
    if (!config->beam_radiation)
        return settings_given(config, MASS_KEY)
                   ? settings_refuse(config, MASS_KEY, err, "has no effect without beam_radiation")
                   : SQUALL_OK;
    if (beams_are_hadrons(beams))
        return settings_refuse(config, "beam_radiation", err, "only lepton beams radiate photons");
    if (strcmp(config->accuracy, "lo") != 0 || settings_ask_merging(config))
        return settings_refuse(config, "beam_radiation", err,
                               "works at leading order only, and without merging");
    beams->radiation_exponent = QED_ALPHA / PI * (2.0 * log(beams->sqrt_s / beams->mass[0]) - 1.0);
    beams->least_mass = isnan(config->beam_radiation_min_mass)
                            ? min_of(USUAL_FRACTION * beams->sqrt_s, USUAL_AT_MOST)
                            : config->beam_radiation_min_mass;
    if (beams->least_mass >= beams->sqrt_s)
        return settings_refuse(config, MASS_KEY, err, "%g GeV is not below sqrt(s)",
                               beams->least_mass);
    return SQUALL_OK;
}

squall_status beams_from_settings(beam_pair *beams, const standard_model *model,
                                  const settings *config, squall_error *err)
{
    if (*config->beams == '\0')
        return settings_refuse(config, "beams", err, "not set; give p p, p pbar, e+ e- or mu+ mu-");
    int pair = 0;
    while (pair < COUNT_OF(PAIR_NAMES) && !same_name(config->beams, PAIR_NAMES[pair]))
        pair++;
    if (pair == COUNT_OF(PAIR_NAMES))
        return settings_refuse(
            config, "beams", err, "unknown value '%s'; did you mean '%s'?", config->beams,
            PAIR_NAMES[spelling_nearest(config->beams, PAIR_NAMES, COUNT_OF(PAIR_NAMES))]);
    double energy[2] = {0.0, 0.0};
    TRY(read_energies(config, energy, err));
    if (beams_make(beams, model, PAIR_CODES[pair], energy, err) != SQUALL_OK)
        return settings_blame(config, "energy", err);
    return read_radiation(beams, config, err);
}
