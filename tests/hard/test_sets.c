/* Events that are drawn in sets are independent, and like those that are drawn one at a time. */
#include "support/processes.h"

typedef bool (*property)(const event *ev);

typedef struct {
    double share;               /* of the events that have a property */
    double variance;            /* of their number in a set, over the binomial one */
    double of[SOURCE_SET_SIZE]; /* the share at each place of a set */
} census;

static census count(const event_source *source, int sets, property has)
{
    void *work = processes_work(source);
    census found = {0};
    double sum2 = 0.0;
    for (int set = 0; set < sets; set++) {
        int n = 0;
        for (int k = 0; k < SOURCE_SET_SIZE; k++) {
            const bool yes = has(processes_event(source, work, set * SOURCE_SET_SIZE + k));
            found.of[k] += (double)yes / sets;
            n += yes;
        }
        found.share += (double)n / (sets * SOURCE_SET_SIZE);
        sum2 += square(n);
    }
    const double mean = found.share * SOURCE_SET_SIZE;
    found.variance = (sum2 / sets - square(mean)) / (mean * (1.0 - found.share));
    return found;
}

static void check_like_single_events(const char *card, int sets, property has)
{
    event_source source;
    CHECK_OK(processes_source(card, 1, &source));
    CHECK(source.draw_set);
    const event_source singly = processes_singly(source);
    const census found = count(&source, sets, has);
    const double share = count(&singly, sets, has).share;
    const double error = sqrt(share * (1.0 - share) / sets);
    CHECK_NEAR(found.share, share, 4.0 * error * sqrt(2.0 / SOURCE_SET_SIZE));
    CHECK_NEAR(found.variance, 1.0, 4.0 * sqrt(2.0 / sets));
    for (int k = 0; k < SOURCE_SET_SIZE; k++)
        CHECK_NEAR(found.of[k], share, 4.5 * error);
}

static const particle *last_of(const event *ev)
{
    return &ev->particles[ev->n_particles - 1];
}

static bool is_central(const event *ev)
{
    return fabs(last_of(ev)->p.z) < 0.5 * last_of(ev)->p.e;
}

static bool is_up_type(const event *ev)
{
    return last_of(ev)->pdg % 2 == 0;
}

TEST(angles_and_flavours_are_independent_within_a_set)
{
    check_like_single_events(LEP_CARD "process: e+ e- > j j", 1500, is_central);
    check_like_single_events(LEP_CARD "process: e+ e- > j j", 1500, is_up_type);
}

/* Whether the incoming quark shares its colour with the gluon that is nearer to it. */
static bool nearer_gluon_is_connected(const event *ev)
{
    const particle *quark = &ev->particles[ev->particles[2].pdg > 0 ? 2 : 3], *nearest = NULL;
    for (const particle *p = ev->particles; p <= last_of(ev); p++)
        if (p->pdg == PDG_GLUON &&
            (!nearest || vec4_dot(p->p, quark->p) < vec4_dot(nearest->p, quark->p)))
            nearest = p;
    return nearest && nearest->colour[0] == quark->colour[0];
}

/* The choice of the taus' spins evaluates the amplitude again, between the lanes of one batch. */
TEST(the_colour_flow_of_a_lane_does_not_depend_on_the_lanes_before)
{
    check_like_single_events(LHC_CARD "process: u u~ > ta+ ta- g g\njets: {pt_min: 20}\n"
                                      "cuts: ['m(ta+, ta-) > 60']\nweights: {unweighted: false}\n"
                                      "integration: {precision: 0.1, cache: none}",
                             600, nearer_gluon_is_connected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(angles_and_flavours_are_independent_within_a_set),
        cmocka_unit_test(the_colour_flow_of_a_lane_does_not_depend_on_the_lanes_before),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
