#include "hadron/independent/jet.h"

/* Peterson, Schlatter, Schmitt and Zerwas, Phys. Rev. D 27 (1983) 105:
 * f(z) = z (1 - z)^2 / ((1 - z)^2 + epsilon z)^2, which is below 1 / (4 epsilon). */
static double draw_peterson(double epsilon, rng_state *rng)
{
    for (;;) {
        const double z = rng_uniform(rng), rest2 = square(1.0 - z);
        if (rng_uniform(rng) * square(rest2 + epsilon * z) < 4.0 * epsilon * z * rest2)
            return z;
    }
}

/* f(z) = 1 - a + 3 a (1 - z)^2. The second term is that of the least of three uniform numbers. */
double jet_draw_z(const jet_parameters *model, int end, rng_state *rng)
{
    const int heaviest = flavour_heaviest(end);
    if (heaviest > PDG_STRANGE)
        return draw_peterson(model->epsilon[heaviest - PDG_CHARM], rng);
    const double z = rng_uniform(rng);
    if (rng_uniform(rng) >= model->a)
        return z;
    const double second = rng_uniform(rng);
    return min_of(z, min_of(second, rng_uniform(rng)));
}

/* Until the jet is complete, p.e holds a hadron's E + pz and p.z its E - pz. */
static double boost_to_rest(hadron *hadrons, int n)
{
    double plus = 0.0, minus = 0.0;
    for (int i = 0; i < n; i++)
        plus += hadrons[i].p.e, minus += hadrons[i].p.z;
    const double factor = sqrt(minus / plus), inverse = 1.0 / factor;
    for (int i = 0; i < n; i++) {
        const double forward = 0.5 * factor * hadrons[i].p.e, back = 0.5 * inverse * hadrons[i].p.z;
        hadrons[i].p.e = forward + back;
        hadrons[i].p.z = forward - back;
    }
    return factor * plus;
}

/* A hadron that would move backwards is left out, as Field and Feynman do. Those that flavour needs
 * are kept, and put at rest along the jet. */
double jet_fragment(const jet_parameters *model, int *end, int closing, double plus,
                    hadron_list *out, rng_state *rng)
{
    const int first = out->n;
    double pt[2] = {0.0, 0.0};
    for (bool last = false; !last;) {
        if (!hadron_list_has_room(out))
            return 0.0;
        const double z = jet_draw_z(model, *end, rng);
        const bool spent = (1.0 - z) * plus < model->stop;
        const bool closes =
            spent && closing != 0 && !(flavour_is_diquark(*end) && flavour_is_diquark(closing));
        int next = *end;
        const species *kind = closes ? flavour_combine(model->flavours, *end, closing, rng)
                                     : flavour_break(model->flavours, &next, rng);
        last = closes || (spent && closing == 0 && !flavour_is_diquark(next));

        double kick[2] = {0.0, 0.0};
        if (!last)
            gaussian_draw_pair(&model->gaussian, model->sigma, kick, rng);
        const double m = species_draw_mass(kind, rng), x = pt[0] - kick[0], y = pt[1] - kick[1];
        const double mt2 = m * m + x * x + y * y, taken = z * plus;
        plus -= taken;
        if (taken * taken < mt2 && !spent && flavour_heaviest(*end) <= PDG_STRANGE)
            continue;
        const double forward = max_of(taken, sqrt(mt2));
        out->items[out->n++] = (hadron){{forward, x, y, mt2 / forward}, m, kind->pdg};
        pt[0] = kick[0], pt[1] = kick[1];
        *end = next;
    }
    return boost_to_rest(&out->items[first], out->n - first);
}
