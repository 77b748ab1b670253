#include "nlo/scheme.h"

#include "model/qcd.h"

#include <string.h>

/* Near a zero of the Born, R / S has no bound. What is over five times S goes to H, as in
 * Alioli, Nason, Oleari and Re, arXiv:1002.2581. */
static const double POWHEG_MOST_EXCESS = 4.0;

static squall_status check_particle(const integrand *f, int index, squall_error *err)
{
    const process_particle *entry = &f->parsed.particles[index];
    int members[LABEL_MAX_MEMBERS];
    const bool single = label_members(entry->label, members) == 1;
    if (qcd_casimir(members[0]) > 0.0 && (entry->decayed_pdg || entry->mother != NO_MOTHER))
        return settings_refuse(f->config, "process", err,
                               "at NLO a decay may have no coloured particle; leave it out of "
                               "`process`, and it is made after the matching");
    if (single && process_is_parton(&f->parsed, members[0]))
        return settings_refuse(f->config, "process", err,
                               "a massless %s is not safe against radiation at NLO; write p or j",
                               label_names[entry->label]);
    return SQUALL_OK;
}

static squall_status check_names(const integrand *f, squall_error *err)
{
    for (int label = 0; label < LABEL_MISSING; label++) {
        if (!(f->named_labels >> label & 1))
            continue;
        const bool is_jet = label_holds(label, PDG_GLUON) && label_holds(label, PDG_UP);
        bool is_parton = label_holds(label, PDG_GLUON);
        for (int quark = 1; quark <= f->parsed.light_quarks; quark++)
            is_parton |= label_holds(label, quark) || label_holds(label, -quark);
        if (is_parton && !(is_jet && settings_given(f->config, "jets")))
            return settings_refuse(f->config, "accuracy", err,
                                   "at NLO, cuts and scales can name a parton only as j, and need "
                                   "`jets` to say what that is");
    }
    if (f->named_labels >> LABEL_ALL & 1)
        return settings_refuse(f->config, "accuracy", err,
                               "at NLO, cuts and scales must name their particles, and not `all`");
    return SQUALL_OK;
}

static squall_status check_process(const integrand *f, squall_error *err)
{
    for (int i = 0; i < f->parsed.n_particles; i++)
        TRY(check_particle(f, i, err));
    bool has_colour = false;
    for (int leg = 0; leg < f->parsed.n_legs; leg++)
        has_colour |= qcd_casimir(f->parts[0].source->request.pdg[leg]) > 0.0;
    if (!has_colour)
        return settings_refuse(f->config, "accuracy", err,
                               "NLO is in QCD, and the process has no coloured particle");
    if (f->parsed.n_legs == MAX_LEGS)
        return settings_refuse(f->config, "process", err,
                               "at NLO there are at most %d final particles", MAX_LEGS - 3);
    return check_names(f, err);
}

static squall_status refuse_unless(const settings *config, const char *key, bool used,
                                   squall_error *err)
{
    return used || !settings_given(config, key)
               ? SQUALL_OK
               : settings_refuse(config, key, err, "has no effect with matching.scheme: %s",
                                 config->matching_scheme);
}

squall_status scheme_read(const integrand *f, nlo_scheme *out, squall_error *err)
{
    const settings *config = f->config;
    const scheme_kind kind = strcmp(config->matching_scheme, "none") == 0     ? SCHEME_FIXED_ORDER
                             : strcmp(config->matching_scheme, "powheg") == 0 ? SCHEME_POWHEG
                                                                              : SCHEME_MCATNLO;
    const bool lowered =
        kind == SCHEME_POWHEG || (kind == SCHEME_MCATNLO && config->matching_positive);
    *out = (nlo_scheme){.kind = kind,
                        .least_excess = lowered ? -INFINITY : 0.0,
                        .most_excess = kind == SCHEME_POWHEG ? POWHEG_MOST_EXCESS : 0.0,
                        .inverse_damping2 = isnan(config->matching_damping)
                                                ? 0.0
                                                : 1.0 / square(config->matching_damping),
                        .shuns_negative = kind == SCHEME_POWHEG || f->rules.extra.cut > 0.0,
                        .alpha = config->matching_alpha,
                        .folding = (int)config->matching_folding};
    TRY(refuse_unless(config, "matching.positive", kind == SCHEME_MCATNLO, err));
    TRY(refuse_unless(config, "scales.shower", kind == SCHEME_MCATNLO, err));
    TRY(refuse_unless(config, "matching.damping", kind == SCHEME_POWHEG, err));
    TRY(refuse_unless(config, "matching.alpha", kind == SCHEME_FIXED_ORDER, err));
    return check_process(f, err);
}
