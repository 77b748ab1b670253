/* Primordial kT, and the momenta of the remnants. */
#include "underlying/remnant_steps.h"

/* GeV: what the two remnants should have above their masses, to make hadrons from. */
static const double SPARE_MASS = 1.0;

/* Harder systems get more kT (Sjostrand and Skands, hep-ph/0408302), and light ones less. */
static void prepare_motions(remnant_builder *builder, const event *ev)
{
    const remnant_parameters *given = builder->parameters;
    for (int s = 0; s < ev->n_systems; s++) {
        system_motion *motion = &builder->motions[s];
        const scattering *system = &ev->systems[s];
        for (int side = 0; side < 2; side++)
            motion->before[side] = 2.0 * ev->particles[system->initiator[side]].p.e;
        const double mass = sqrt(motion->before[0] * motion->before[1]);
        /* The shower of a matched event starts at its first emission, however hard the event is. */
        const double scale = s == 0 && ev->info.secondary_scale > 0.0 ? mass : system->scale;
        const double hardness = scale / (scale + given->kt_half_scale);
        motion->damping = mass / (mass + given->kt_half_mass);
        motion->kt_width =
            motion->damping * (given->kt_soft + hardness * (given->kt_hard - given->kt_soft));
    }
}

/* The kT of one hadron's partons. Their sum is taken back from all but the hardest system's
 * initiator, which so keeps the width that it was given. */
static void draw_primordial_kt(remnant_builder *builder, int n_systems, int side, double strength,
                               rng_state *rng)
{
    remnant *rest = &builder->sides[side];
    transverse sum = {0};
    double takers = rest->size;
    for (int s = 0; s < n_systems; s++) {
        system_motion *motion = &builder->motions[s];
        motion->kt[side] = transverse_draw(rng, strength * motion->kt_width);
        sum = transverse_add(sum, 1.0, motion->kt[side]);
        takers += s > 0 ? motion->damping : 0.0;
    }
    for (int k = 0; k < rest->size; k++) {
        rest->partons[k].kt = transverse_draw(rng, strength * builder->parameters->kt_spectator);
        sum = transverse_add(sum, 1.0, rest->partons[k].kt);
    }
    for (int s = 1; s < n_systems; s++) {
        system_motion *motion = &builder->motions[s];
        motion->kt[side] = transverse_add(motion->kt[side], -motion->damping / takers, sum);
    }
    for (int k = 0; k < rest->size; k++)
        rest->partons[k].kt = transverse_add(rest->partons[k].kt, -1.0 / takers, sum);
}

/* Two light-like vectors of pair mass^2 s exist only if 4 |kt0| |kt1| < s. Beyond half of that the
 * excess goes to the remnants. */
static void limit_kt(remnant_builder *builder, system_motion *motion)
{
    const double s = motion->before[0] * motion->before[1];
    const double demand =
        8.0 * sqrt(transverse_norm2(motion->kt[0]) * transverse_norm2(motion->kt[1]));
    if (demand <= s)
        return;
    const double excess = 1.0 - sqrt(s / demand);
    for (int side = 0; side < 2; side++) {
        spectator *taker = &builder->sides[side].partons[0];
        taker->kt = transverse_add(taker->kt, excess, motion->kt[side]);
        motion->kt[side] = transverse_add(motion->kt[side], -excess, motion->kt[side]);
    }
}

/* Finds light-like initiators with the drawn kT and the old pair mass, and adds the system's
 * light-cone components to `used`. Its transverse mass grows. A central system keeps its rapidity,
 * and a forward one its large component, of which the beam may have no more to give. */
static void plan_motion(system_motion *motion, double used[2])
{
    const transverse *kt = motion->kt;
    const double *before = motion->before;
    const double s = before[0] * before[1];
    const double kt2[2] = {transverse_norm2(kt[0]), transverse_norm2(kt[1])};
    const double half = 0.5 * s + kt[0].x * kt[1].x + kt[0].y * kt[1].y;
    const double product = half + sqrt(half * half - kt2[0] * kt2[1]);
    const double growth = 1.0 + transverse_norm2(transverse_add(kt[0], 1.0, kt[1])) / s;
    const double plus = before[0] * pow(growth, before[1] / (before[0] + before[1]));
    motion->after[0] = plus / (1.0 + kt2[1] / product);
    motion->after[1] = product / motion->after[0];
    used[0] += plus;
    used[1] += s * growth / plus;
}

static double draw_share(const remnant_parameters *given, const remnant *rest,
                         const spectator *parton, int pdg, rng_state *rng)
{
    switch (parton->kind) {
    case SPECTATOR_VALENCE:
    case SPECTATOR_DIQUARK:
        return valence_draw_share(&given->valence, pdg, rng);
    case SPECTATOR_COMPANION:
        return companion_draw_x(&rest->content.taken[parton->sea_quark].left, rng);
    default:
        return 1.0;
    }
}

/* Shares in proportion to the transverse masses make the lightest remnant. */
static void choose_shares(remnant_builder *builder, const event *ev, int side, bool lightest,
                          rng_state *rng)
{
    static const double LEAST_MASS2 = 1e-4;
    remnant *rest = &builder->sides[side];
    double total = 0.0;
    for (int k = 0; k < rest->size; k++) {
        spectator *parton = &rest->partons[k];
        const particle *entry = &ev->particles[parton->index];
        parton->share = lightest || rest->size == 1
                            ? sqrt(transverse_norm2(parton->kt) + square(entry->m) + LEAST_MASS2)
                            : draw_share(builder->parameters, rest, parton, entry->pdg, rng);
        total += parton->share;
    }
    for (int k = 0; k < rest->size; k++)
        rest->partons[k].share /= total;
}

static double transverse_mass2(const remnant *rest, const event *ev)
{
    double sum = 0.0;
    for (int k = 0; k < rest->size; k++) {
        const spectator *parton = &rest->partons[k];
        sum +=
            (transverse_norm2(parton->kt) + square(ev->particles[parton->index].m)) / parton->share;
    }
    return sum;
}

/* The boost along the beams, as the factor on E + pz nearest to 1, after which systems that use
 * `used` of `total` leave the mass^2 `needed`. 0 if there is none. */
static double boost_for_room(const double total[2], const double used[2], double needed)
{
    const double s = total[0] * total[1], used2 = used[0] * used[1];
    if (used[0] < total[0] && (total[0] - used[0]) * (total[1] - used[1]) >= needed)
        return 1.0;
    if (sqrt(used2) + sqrt(needed) >= sqrt(s))
        return 0.0;
    const double root = s + used2 - needed + sqrt_or_zero(kallen(s, used2, needed));
    const double lowest = 2.0 * used[1] * total[0] / root;
    const double highest = root / (2.0 * used[0] * total[1]);
    return min_of(max_of(1.0, lowest), highest);
}

/* Draws until all fits. When the free draws fail, the remnants are made as light as they can be,
 * kT fades out, and the systems may move along the beams. Returns that boost, or 0. */
static double plan_momenta(remnant_builder *builder, const event *ev, const double total[2],
                           rng_state *rng)
{
    enum { FREE_DRAWS = 10, TIGHT_DRAWS = 10 };
    static const double ROUNDING_MARGIN = 1e-3; /* GeV */
    for (int draw = 0; draw < FREE_DRAWS + TIGHT_DRAWS; draw++) {
        const bool tight = draw >= FREE_DRAWS;
        const double strength = tight ? 1.0 - (draw - FREE_DRAWS) / (TIGHT_DRAWS - 1.0) : 1.0;
        if (draw == FREE_DRAWS)
            tally_count(builder->counts, "remnants: squeezed into the little energy that was left");
        double used[2] = {0.0, 0.0}, needed = strength * SPARE_MASS + ROUNDING_MARGIN;
        for (int side = 0; side < 2; side++)
            draw_primordial_kt(builder, ev->n_systems, side, strength, rng);
        for (int s = 0; s < ev->n_systems; s++) {
            limit_kt(builder, &builder->motions[s]);
            plan_motion(&builder->motions[s], used);
        }
        for (int side = 0; side < 2; side++) {
            choose_shares(builder, ev, side, tight, rng);
            needed += sqrt(transverse_mass2(&builder->sides[side], ev));
        }
        const double boost = boost_for_room(total, used, square(needed));
        if (boost == 1.0 || (tight && boost > 0.0))
            return boost;
    }
    return 0.0;
}

/* The Lorentz transformation that takes the old initiators to the new ones a and b. The transverse
 * axes are x and y, made orthogonal to a and b and then to each other. */
static void find_basis(system_motion *motion, double boost)
{
    const transverse ka = motion->kt[0], kb = motion->kt[1];
    const vec4 a = light_cone_momentum(0, motion->after[0] * boost, ka, 0.0);
    const vec4 b = light_cone_momentum(1, motion->after[1] / boost, kb, 0.0);
    const double f = 2.0 / (motion->before[0] * motion->before[1]);
    vec4 x = vec4_combine(f * kb.x, a, f * ka.x, b), y = vec4_combine(f * kb.y, a, f * ka.y, b);
    x.x += 1.0;
    y.y += 1.0;
    const double xx = 1.0 + 2.0 * f * ka.x * kb.x, yy = 1.0 + 2.0 * f * ka.y * kb.y;
    const double xy = f * (ka.x * kb.y + ka.y * kb.x);
    motion->basis[0] = vec4_scale(1.0 / motion->before[0], a);
    motion->basis[1] = vec4_scale(1.0 / motion->before[1], b);
    motion->basis[2] = vec4_scale(1.0 / sqrt(xx), x);
    motion->basis[3] = vec4_scale(1.0 / sqrt(yy - xy * xy / xx), vec4_combine(1.0, y, -xy / xx, x));
}

static void move_particle(particle *entry, const vec4 basis[4])
{
    double components[2];
    light_cone_components(entry, components);
    const vec4 along = vec4_combine(components[0], basis[0], components[1], basis[1]);
    const vec4 across = vec4_combine(entry->p.x, basis[2], entry->p.y, basis[3]);
    entry->p = vec4_on_shell(vec4_add(along, across), entry->m);
}

/* Lists the moved particles, and takes their momenta from `left` and `kt_left`. */
static void move_systems(remnant_builder *builder, event *ev, double left[2], transverse *kt_left)
{
    builder->n_outgoing = 0;
    for (int i = 2, n = ev->n_particles; i < n; i++) {
        if (!event_is_outgoing(ev, i) || ev->particles[i].role == ROLE_REMNANT)
            continue;
        int moved = i;
        if (!event_born_in(ev, i, VERTEX_SHOWER) && !event_born_in(ev, i, VERTEX_RECOIL))
            moved = event_continue(ev, i, event_add_vertex(ev, VERTEX_RECOIL), ROLE_RECOILED);
        builder->outgoing[builder->n_outgoing++] = moved;
        particle *entry = &ev->particles[moved];
        move_particle(entry, builder->motions[entry->system].basis);
        double components[2];
        light_cone_components(entry, components);
        left[0] -= components[0];
        left[1] -= components[1];
        *kt_left = transverse_add(*kt_left, -1.0, (transverse){entry->p.x, entry->p.y});
    }
}

/* The two remnants share what is left like two particles that have their transverse masses. */
static bool place_spectators(remnant_builder *builder, event *ev, const double left[2],
                             transverse kt_left)
{
    for (int side = 0; side < 2; side++)
        for (int k = 0; k < builder->sides[side].size; k++)
            kt_left = transverse_add(kt_left, -1.0, builder->sides[side].partons[k].kt);
    spectator *first = &builder->sides[0].partons[0];
    first->kt = transverse_add(first->kt, 1.0, kt_left); /* rounding */

    const double mt2[2] = {transverse_mass2(&builder->sides[0], ev),
                           transverse_mass2(&builder->sides[1], ev)};
    const double w2 = left[0] * left[1];
    if (!(left[0] > 0.0 && w2 > square(sqrt(mt2[0]) + sqrt(mt2[1]))))
        return false;
    const double root = sqrt_or_zero(kallen(w2, mt2[0], mt2[1]));
    for (int side = 0; side < 2; side++) {
        const double large = left[side] * (w2 + mt2[side] - mt2[1 - side] + root) / (2.0 * w2);
        for (int k = 0; k < builder->sides[side].size; k++) {
            const spectator *parton = &builder->sides[side].partons[k];
            particle *entry = &ev->particles[parton->index];
            entry->p = light_cone_momentum(side, parton->share * large, parton->kt, entry->m);
        }
    }
    return true;
}

bool remnant_share_momentum(remnant_builder *builder, event *ev, const collision *beams,
                            rng_state *rng)
{
    double left[2] = {2.0 * beams->axis[0].e, 2.0 * beams->axis[1].e};
    prepare_motions(builder, ev);
    const double boost = plan_momenta(builder, ev, left, rng);
    if (boost > 0.0) {
        for (int s = 0; s < ev->n_systems; s++)
            find_basis(&builder->motions[s], boost);
        transverse kt_left = {0};
        move_systems(builder, ev, left, &kt_left);
        if (place_spectators(builder, ev, left, kt_left))
            return true;
    }
    tally_count(builder->counts, "remnants: too little energy is left for their masses");
    return false;
}
