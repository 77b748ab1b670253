/* The vetoed shower that follows another program's hardest emission. */
#include "support/lhe_files.h"
#include "support/showering.h"

TEST(a_powheg_file_asks_for_the_veto)
{
    const char *plain = LHE_PROTONS("-4 1") "1 0 1 1\n</init>\n" LHE_DRELL_YAN("1 1", "") LHE_END;
    CHECK(!testing_read_lhe(plain).last->info.radiation_vetoed);
    const lhe_reading read = testing_read_lhe(testing_replace(
        plain, "<header></header>", "<!--\nfile generated with POWHEG-BOX-V2\n-->"));
    CHECK(read.last->info.radiation_vetoed && read.last->info.secondary_scale > 91.0);
}

/* Some soft emissions have a t above the scale, which a plain starting scale would miss. */
TEST(nothing_is_harder_than_the_scale_and_all_below_it_is_reached)
{
    const double scale = 20.0;
    shower_bench *bench = showering_bench("", PDG_PROTON, 13000.0);
    int above_in_t = 0;
    for (int i = 0; i < 2000; i++) {
        showering_event(bench,
                        LEGS({2, 1, 0, 0}, {-2, 0, 2, 0}, {PDG_Z, 0, 0, 0}, {PDG_GLUON, 1, 2, 0}),
                        0.05, 0.02, scale);
        bench->ev->info.radiation_limited = bench->ev->info.radiation_vetoed = true;
        shower_begin(bench->work, bench->ev, &bench->rng, NULL);
        shower_add_system(bench->work, 0, false);
        for (const shower_branching *next; (next = shower_next(bench->work, 25.0));
             shower_branch(bench->work)) {
            CHECK((next->initial ? vec4_pt2(next->p_emitted) : next->t) <= square(scale));
            above_in_t += next->t > square(scale);
        }
    }
    CHECK(above_in_t > 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_powheg_file_asks_for_the_veto),
        cmocka_unit_test(nothing_is_harder_than_the_scale_and_all_below_it_is_reached),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
