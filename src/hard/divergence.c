/* The vertices of the diagrams tell where a propagator can reach its pole. Where the limits that
 * the cuts plainly set do not rule that out, the cuts are shown points that lie there. */
#include "hard/divergence.h"

#include "hard/probe.h"

#include <stdio.h>

enum { INCOMING = 3, MAX_TEXT = 96 };

typedef struct {
    const integrand *f;
    const integrand_part *part;
    const mass2_range *ranges;
    bool tried[SINGULAR_SMALL + 1][1 << (MAX_LEGS - 2)];
    squall_error *err;
} inspection;

/* The names of the legs; a light parton is a j. */
static void name_legs(const inspection *check, uint32_t legs, char text[MAX_TEXT])
{
    for (int length = 0; legs; legs &= legs - 1) {
        const int leg = __builtin_ctz(legs);
        const int pdg = check->part->source->request.pdg[leg];
        length += snprintf(text + length, MAX_TEXT - length, "%s%s", length ? ", " : "",
                           label_holds(LABEL_JET, pdg) ? "j" : label_of(pdg));
    }
}

static void suggest_cut(const inspection *check, singularity where, const char *names,
                        char *text, size_t size)
{
    const cut_set *cuts = &check->part->cuts;
    const bool only_jets = !(where.legs & ~cuts->jets);
    const bool of_one = where.kind == SINGULAR_BEAM || where.kind == SINGULAR_SOFT;
    if (where.mass > 0.0)
        snprintf(text, size, "cuts: [\"abs(m(%s) - %g) > 10\"]", names, where.mass);
    else if (only_jets && !check->f->pdf && where.kind != SINGULAR_BEAM && cuts->rules->pt_min == 0.0 &&
             __builtin_popcount(cuts->jets) > 1)
        snprintf(text, size, "jets: {y_cut: 0.01}");
    else if (only_jets)
        snprintf(text, size, "jets: {pt_min: 20, radius: 0.4}");
    else if (!of_one && where.legs & cuts->photons && where.legs & cuts->partons)
        snprintf(text, size, "isolation: {radius: 0.4}");
    else
        snprintf(text, size, "cuts: [\"%s(%s) > 10\"]", of_one ? "pt" : "m", names);
}

static squall_status try_singularity(inspection *check, singularity where)
{
    bool *tried = &check->tried[where.kind][where.legs >> 2];
    if (*tried && where.kind != SINGULAR_BEAM && where.mass == 0.0)
        return SQUALL_OK;
    *tried = true;
    if (!probe_passes_cuts(check->f, &check->part->cuts, check->ranges, where))
        return SQUALL_OK;
    char names[MAX_TEXT] = "", cut[2 * MAX_TEXT];
    name_legs(check, where.legs, names);
    suggest_cut(check, where, names, cut, sizeof cut);
    const char *how = where.kind == SINGULAR_BEAM   ? "runs along a beam"
                      : where.kind == SINGULAR_SOFT ? "is soft"
                      : where.mass == 0.0           ? "have a vanishing mass"
                                          : "come from a particle that has no width, as it is also "
                                            "in the final state or model.width says so";
    return settings_refuse(check->f->config, "process", check->err,
                           "the cross section diverges where %s %s; add a cut such as %s", names,
                           how, cut);
}

static bool is_external(amplitude_line line)
{
    return (line.legs & (line.legs - 1)) == 0;
}

/* `emitted` is a massless final leg, `partner` another external leg, and `inner` the third line. */
static squall_status try_emission(inspection *check, amplitude_line emitted, amplitude_line partner,
                                  amplitude_line inner)
{
    const cut_set *cuts = &check->part->cuts;
    const int n_final = check->f->parsed.n_legs - 2;
    const bool has_pt = emitted.legs & cuts->jets && cuts->rules->pt_min > 0.0;
    const bool is_boson = emitted.pdg == PDG_GLUON || emitted.pdg == PDG_PHOTON;
    const uint32_t pair = emitted.legs | partner.legs;
    if (partner.mass != inner.mass || is_external(inner))
        return SQUALL_OK;
    if (partner.mass == 0.0 && partner.legs & INCOMING && !has_pt)
        TRY(try_singularity(check, (singularity){SINGULAR_BEAM, emitted.legs, 0.0, partner.legs == 2}));
    if (!(partner.legs & INCOMING) && check->ranges[pair >> 2].min > square(partner.mass))
        return SQUALL_OK;
    if (partner.mass == 0.0 && !(partner.legs & INCOMING) && (check->f->pdf || n_final > 2))
        TRY(try_singularity(check, (singularity){.kind = SINGULAR_MASS, .legs = pair}));
    if (is_boson && !has_pt && (check->f->pdf || n_final > 2))
        TRY(try_singularity(check, (singularity){.kind = SINGULAR_SOFT, .legs = emitted.legs}));
    return SQUALL_OK;
}

static squall_status try_propagator(inspection *check, amplitude_line line)
{
    const uint32_t whole = process_final_legs(&check->f->parsed);
    if (is_external(line) || line.pdg == 0 || line.width > 0.0)
        return SQUALL_OK;
    if (line.mass == 0.0 && check->f->pdf && check->ranges[whole >> 2].min == 0.0)
        return try_singularity(check, (singularity){.kind = SINGULAR_SMALL, .legs = whole});
    const mass2_range range = check->ranges[line.legs >> 2];
    if (line.legs & INCOMING || (line.legs == whole && !check->f->pdf) ||
        square(line.mass) <= range.min * (1.0 + 1e-9) || square(line.mass) >= range.max)
        return SQUALL_OK;
    return try_singularity(check, (singularity){SINGULAR_MASS, line.legs, line.mass, 0});
}

squall_status divergence_check(const integrand *f, const integrand_part *part,
                               const mass2_range *ranges, squall_error *err)
{
    inspection check = {.f = f, .part = part, .ranges = ranges, .err = err};
    const amplitude_info *info = amplitude_describe(part->amplitude);
    for (int i = 0; i < 6 * info->n_vertices; i++) {
        const amplitude_line *lines = info->vertices[i / 6].lines;
        const int a = i % 3, b = (a + 1 + i / 3 % 2) % 3;
        const amplitude_line emitted = lines[a], partner = lines[b], inner = lines[3 - a - b];
        if (is_external(emitted) && !(emitted.legs & INCOMING) && emitted.mass == 0.0 &&
            is_external(partner) && inner.pdg != 0)
            TRY(try_emission(&check, emitted, partner, inner));
    }
    for (int i = 0; i < 3 * info->n_vertices; i++)
        TRY(try_propagator(&check, info->vertices[i / 3].lines[i % 3]));
    return SQUALL_OK;
}
