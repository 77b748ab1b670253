#include "underlying/valence.h"

#include "model/pdg.h"

enum { UD_SPIN_0 = 2101, UD_SPIN_1 = 2103, UU_SPIN_1 = 2203 };

valence_shares valence_shares_of(const settings *config)
{
    return (valence_shares){{config->remnant_down_power, config->remnant_up_power},
                            config->remnant_diquark_share};
}

/* In the SU(6) wave function of the proton, a ud pair has spin 0 three times in four. */
valence_partons valence_group(const int n_left[2], rng_state *rng)
{
    const int n = n_left[0] + n_left[1];
    valence_partons partons = {0};
    if (n % 2 == 1)
        partons.quark = rng_below(rng, n) < n_left[0] ? PDG_DOWN : PDG_UP;
    if (n >= 2 && n_left[1] - (partons.quark == PDG_UP) == 2)
        partons.diquark = UU_SPIN_1;
    else if (n >= 2)
        partons.diquark = rng_below(rng, 4) == 0 ? UD_SPIN_1 : UD_SPIN_0;
    return partons;
}

/* (1 - x)^power / sqrt(x) */
static double draw_quark(const valence_shares *shares, int pdg, rng_state *rng)
{
    enum { MAX_TRIES = 100 };
    double x = 0.0;
    for (int i = 0; i < MAX_TRIES; i++) {
        x = square(rng_uniform(rng));
        if (rng_uniform(rng) < pow(1.0 - x, shares->power[pdg - PDG_DOWN]))
            break;
    }
    return x;
}

double valence_draw_share(const valence_shares *shares, int pdg, rng_state *rng)
{
    if (!pdg_is_diquark(pdg))
        return draw_quark(shares, abs(pdg), rng);
    const double first = draw_quark(shares, abs(pdg) / 1000, rng);
    return shares->diquark_factor * (first + draw_quark(shares, abs(pdg) / 100 % 10, rng));
}
