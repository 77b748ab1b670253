#include "config/card.h"
#include "config/table.h"
#include "support/testing.h"

#include <string.h>

static settings config;

static squall_status read_card(const char *text)
{
    CHECK_OK(settings_init(&config, testing_memory(), &testing_error));
    return card_read_text(&config, text, "my.yaml", &testing_error);
}

TEST(nested_dotted_and_overridden_keys)
{
    CHECK_OK(read_card("model:\n  mass: {t: 170}\nmodel.width.Z: 2\nenergy: [4000, 3 TeV]\n"));
    CHECK(config.mass_t == 170.0 && config.width_z == 2.0 && config.mass_z == 91.1876);
    CHECK(config.energy.size == 2);
    assert_string_equal(config.energy.items[1], "3 TeV");
    CHECK(settings_given(&config, "model.mass") && !settings_given(&config, "seed"));
    CHECK_OK(
        card_override(&config, "model.mass", "{t: 1.72d2, H: 0.13 TeV}", "here", &testing_error));
    CHECK(config.mass_t == 172.0 && config.mass_h == 130.0);
}

TEST(a_card_as_windows_saves_it)
{
    CHECK_OK(
        read_card("\xEF\xBB\xBF# title\r\n\r\nSeed:\t7\r\nshower: {model: None}\r\ncheck: On\r\n"));
    CHECK(config.seed == 7 && config.check);
    assert_string_equal(config.shower_model, "none");
}

TEST(a_card_as_it_is_pasted_from_a_page)
{
    CHECK_OK(read_card("seed:\u00a07\nprocess: e+\u00a0e\u2212 \u2192 j j"));
    CHECK(config.seed == 7);
    assert_string_equal(config.process, "e+ e- > j j");
    CHECK_REFUSED(read_card("```yaml\nseed: 1\n```"), "remove the line of backquotes");
    CHECK_REFUSED(read_card("shower:\n\tmodel: none"), "indent with spaces");
    CHECK_REFUSED(read_card("seed: 1\n\n# caf\xe9 au lait\n"), "my.yaml:3: not valid YAML");
}

TEST(a_lone_dash_and_an_empty_group)
{
    CHECK_OK(read_card("decays:\n  # stable: pi0\nseed: 3\n"));
    CHECK_OK(card_override(&config, "lhe", "-", "here", &testing_error));
    assert_string_equal(config.lhe, "-");
    CHECK_REFUSED(read_card("lhe: -"), "put a lone - in quotes");
    CHECK_REFUSED(read_card("decys:\n"), "unknown setting");
}

TEST(a_map_gathers_its_entries)
{
    CHECK_OK(read_card("decays: {ctau: {B0: 1.5 ps, D+: 1}}"));
    CHECK_OK(card_override(&config, "decays.ctau.B+", "2", "here", &testing_error));
    CHECK_OK(read_card(card_write(&config, testing_memory())));
    CHECK(config.decay_ctaus.size == 3);
    assert_string_equal(config.decay_ctaus.items[0], "B0 = 1.5 ps");
    CHECK_REFUSED(read_card("decays.ctau.B0: [1, 2]"), "takes one value");
}

TEST(mistakes_name_file_line_and_the_nearest_word)
{
    CHECK_REFUSED(read_card("seed: 1\nenegry: 5\n"),
                  "my.yaml:2: unknown setting 'enegry'; did you mean 'energy'?");
    CHECK_REFUSED(read_card("\n\nshower:\n  modle: none\n"),
                  "my.yaml:4: unknown setting 'shower.modle'; did you mean 'shower.model'?");
    CHECK_REFUSED(read_card("shower: {model: dipol}"),
                  "my.yaml:1: shower.model: unknown value 'dipol'; did you mean 'dipole'?");
    CHECK_REFUSED(read_card("shower: none"), "did you mean 'shower.model'?");
    CHECK_REFUSED(read_card("max_ctau: 1"), "did you mean 'decays.max_ctau'?");
    CHECK_REFUSED(read_card("check: ture"), "did you mean 'true'?");
}

TEST(bad_values_are_refused)
{
    CHECK_REFUSED(read_card("model.mass.t: 1"), "outside the range 10 to 10000 GeV");
    CHECK_REFUSED(read_card("model.mass.t: 173,5"), "not a number");
    CHECK_REFUSED(read_card("model.mass.t: .nan"), "not a number");
    CHECK_REFUSED(read_card("model.mass.t: 17 cm"), "not a number in GeV");
    CHECK_REFUSED(read_card("events: 1.5"), "not a whole number");
    CHECK_REFUSED(read_card("seed: [1, 2]"), "takes one value");
    CHECK_REFUSED(read_card("seed: 1\nseed: 2"), "my.yaml:2: seed is already set on line 1");
    CHECK_REFUSED(read_card("seed: 1\n\tcheck: [}"), "not valid YAML");
    CHECK_REFUSED(read_card("energy: &a [1]\ncuts: *a"), "aliases");
    CHECK_REFUSED(read_card("Beams eCM 13000"), "a card is a list of lines");
    CHECK_REFUSED(read_card("seed: 1\n---\nseed: 2"), "one YAML document");
    CHECK_REFUSED(card_read_file(&config, testing_path("none.yaml"), &testing_error), "none.yaml");
}

TEST(sizes_and_nesting_are_limited)
{
    CHECK_REFUSED(read_card(testing_repeated("cuts: ", "[", 100000)), "only plain values");
    CHECK_REFUSED(read_card(testing_repeated("", "{a: ", 100000)),
                  "name of the setting is too long");
    CHECK_REFUSED(read_card(testing_repeated("cuts: [", "a, ", 5000)), "4095 values at most");
    CHECK_REFUSED(read_card(testing_repeated("cuts: [(", "abcdefgh, ", 4000)), "not closed within");
    CHECK_REFUSED(read_card(testing_repeated("", "decays.mass.D0: 1.8700000000000000\n", 9000)),
                  "over 8 kB");
    CHECK_REFUSED(card_read_file(&config, "/dev/zero", &testing_error), "over 1 MB");
}

TEST(a_written_card_reads_back)
{
    CHECK_OK(
        read_card("energy: [f(1, 2), \"it's\"]\nmodel.alpha_s: 0.12\nbeams: 'p: #'\nevents: 5"));
    CHECK_OK(read_card(card_write(&config, testing_memory())));
    CHECK(config.energy.size == 2 && config.alpha_s == 0.12 && config.events == -1);
    assert_string_equal(config.energy.items[0], "f(1, 2)");
    assert_string_equal(config.energy.items[1], "it's");
    assert_string_equal(config.beams, "p: #");
}

TEST(every_setting_is_declared_once_and_explained)
{
    for (int i = 0; i < SETTING_COUNT; i++) {
        CHECK(setting_find(setting_table[i].key) == i && strlen(setting_table[i].meaning) > 10);
        for (int j = 0; j < SETTING_COUNT; j++)
            CHECK(i == j || !setting_is_under(setting_table[i].key, setting_table[j].key));
    }
}

static squall_status read_beams(const char *text, beam_pair *beams)
{
    CHECK_OK(read_card(text));
    return beams_from_settings(beams, testing_model(), &config, &testing_error);
}

TEST(beams_and_energies)
{
    beam_pair beams;
    CHECK_OK(read_beams("beams: pp\nenergy: 13 TeV", &beams));
    CHECK(beams.sqrt_s == 13000.0 && beams.pdg[1] == PDG_PROTON);
    CHECK_OK(read_beams("beams: e- e+\nenergy: [7, 4]", &beams));
    CHECK_RELATIVE(beams.sqrt_s, 2.0 * sqrt(28.0), 1e-8);
    CHECK_NEAR(beams.axis[0].z + beams.axis[1].z, 3.0, 1e-7);
    CHECK_REFUSED(read_beams("beams: p pbra\nenergy: 1960", &beams), "did you mean 'p pbar'?");
    CHECK_REFUSED(read_beams("beams: p p\nenergy: 7", &beams),
                  "my.yaml:2: energy: sqrt(s) = 7 GeV");
    CHECK_REFUSED(read_beams("beams: p p", &beams), "energy: give sqrt(s)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_dotted_and_overridden_keys),
        cmocka_unit_test(a_card_as_windows_saves_it),
        cmocka_unit_test(a_card_as_it_is_pasted_from_a_page),
        cmocka_unit_test(a_lone_dash_and_an_empty_group),
        cmocka_unit_test(a_map_gathers_its_entries),
        cmocka_unit_test(mistakes_name_file_line_and_the_nearest_word),
        cmocka_unit_test(bad_values_are_refused),
        cmocka_unit_test(sizes_and_nesting_are_limited),
        cmocka_unit_test(a_written_card_reads_back),
        cmocka_unit_test(every_setting_is_declared_once_and_explained),
        cmocka_unit_test(beams_and_energies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
