#include "hadron/string/string_end.h"

#include "hadron/string/walk.h"

string_end string_end_first(sheet view, int flavour)
{
    return (string_end){.view = view,
                        .at = sheet_tip(&view, 0),
                        .plane = transverse_plane_of(sheet_plus(&view, 0)),
                        .parton.flavour = flavour};
}

static int end_kind(int flavour)
{
    const int code = abs(flavour);
    if (code <= PDG_STRANGE)
        return END_LIGHT;
    const int heaviest = flavour_heaviest(code);
    return heaviest == PDG_BOTTOM ? END_BOTTOM : heaviest == PDG_CHARM ? END_CHARM : END_DIQUARK;
}

double string_break_draw_gamma(const lund_parameters *lund, const string_end *end,
                               const string_break *next, rng_state *rng)
{
    const lund_z *sampler =
        &lund->z[end_kind(end->parton.flavour)][flavour_is_diquark(next->parton.flavour)];
    const double z = lund_z_draw(sampler, next->mt2, rng);
    return (1.0 - z) * (end->at.gamma + next->mt2 / z);
}

/* z fixes Gamma of the break as on a straight string, and the hadron's mass fixes where on that
 * curve it lies. The break's kick is transverse to its region, which is therefore found first,
 * from the transverse mass. A hadron that spans a kink is not orthogonal to its kicks, and needs a
 * second slide to reach its shell. */
bool string_end_step(const lund_parameters *lund, const string_end *end, const string_break *next,
                     string_end *after, hadron *made, rng_state *rng)
{
    const double gamma = string_break_draw_gamma(lund, end, next, rng);

    const sheet *view = &end->view;
    sheet_point *at = &after->at;
    vec4 p = {0};
    after->view = end->view; /* member by member, which is much faster than all at once */
    after->at = end->at;
    after->plane = end->plane;
    if (!walk_to_gamma(view, at, gamma, &p) || !walk_to_mass(view, at, next->mt2, &p))
        return false;
    const bool straight = at->j == end->at.j && at->k == end->at.k && end->settled;
    if (!straight)
        transverse_plane_carry(&after->plane, sheet_plus(view, at->j), sheet_minus(view, at->k));
    after->parton = next->parton;
    after->kick = transverse_vector(&after->plane, next->parton.pt);
    p = vec4_add(p, vec4_sub(end->kick, after->kick));

    const int j = at->j, k = at->k;
    if (!straight && !walk_to_near_mass(view, at, square(next->m), &p))
        return false;
    after->settled = at->j == j && at->k == k;
    *made = (hadron){vec4_on_shell(p, next->m), next->m, next->pdg};
    return p.e > 0.0;
}
