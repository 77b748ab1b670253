/* Command files of Pythia, read as cards. */
#include "config/card.h"
#include "support/testing.h"

#include <string.h>

static settings config;

static squall_status read_as(const char *name, const char *text)
{
    CHECK_OK(settings_init(&config, testing_memory(), &testing_error));
    return card_read_file(&config, testing_file(name, text), &testing_error);
}

static const char *translated(const char *text)
{
    CHECK_OK(read_as("old.cmnd", text));
    return card_write(&config, testing_memory());
}

TEST(beams_processes_and_cuts_are_translated)
{
    assert_string_equal(translated("Beams:idA = 11\nBeams:idB = -11\nBeams:eCM = 91.2\n"
                                   "WeakSingleBoson:ffbar2gmZ = on\n23:onMode = off\n"
                                   "23:onIfAny = 1 2 3 4 5\n"),
                        "beams: 'e- e+'\nenergy: '91.2'\nprocess: 'e+ e- > j j'\n"
                        "beam_radiation: 'true'\nbeam_radiation_min_mass: '10'\n"
                        "decays.max_ctau: '1000'\n");
    translated(
        "HardQCD:all = on\nHardQCD:gg2gg = off\nPhaseSpace:pTHatMin = 20\n"
        "PhaseSpace:pTHatMin = 50.\nPhaseSpace:pTHatMax = 80\nBeams:frameType = 2\n"
        "Beams:eB = 4000\nBeams:eCM = 5\nPartonLevel:MPI = off\nPartonLevel:ISR = on\n"
        "Random:setSeed = on\nRandom:seed = 42\nMain:numberOfEvents = 7\n111:mayDecay = off");
    assert_string_equal(config.process, "p p > j j");
    assert_string_equal(config.cuts.items[0], "pt(j1) < 80");
    assert_string_equal(config.energy.items[1], "4000");
    assert_string_equal(config.underlying_model, "none");
    assert_string_equal(config.decay_stable.items[0], "111");
    CHECK(config.jets_pt_min == 50.0 && config.seed == 42 && config.events == 7);
    CHECK(config.shower_initial_state && !strstr(config.notice, "not honoured"));
}

TEST(channels_are_switched_in_the_order_of_the_lines)
{
    CHECK(strstr(translated("Top:gg2ttbar = on\nTop:qqbar2ttbar = on\n24:onMode = off\n"
                            "24:onPosIfAny = 11 13\n24:onNegIfAny = 15\n24:offIfAny = 12\n"),
                 "decays.force: ['24 > -13 14', '-24 > 15 -16']"));
    CHECK(strstr(translated("HiggsSM:gg2H = on\n25:onMode = off\n25:onIfMatch = 22 22"),
                 "decays.force: '25 > 22 22'"));
    CHECK(strstr(translated("HiggsSM:gg2H = on\n25:onMode = off\n25:onIfAny = 22"),
                 "decays.force: ['25 > 22 22', '25 > 22 23']"));
    translated("WeakSingleBoson:ffbar2W = on\n24:onMode = off\n24:onNegIfAny = 13");
    assert_string_equal(config.process, "p p > w-");
}

TEST(the_way_of_saving_makes_no_difference)
{
    const char *clean = translated("Beams:eCM = 13000\nSoftQCD:inelastic = on\n");
    static const char MESSY[] = "\xEF\xBB\xBF! old\r\n\r\n  beams:ecm=1.3d4 ! GeV\r\n/*\r\n"
                                "HardQCD:all = on\r\n*/\r\nSOFTQCD:inelastic\tTrue so it is\r\n";
    assert_string_equal(translated(MESSY), clean);
    assert_string_equal(translated("Beams:eCM\u00a0=\u00a013 TeV\nSoftQCD:inelastic = on"), clean);
    CHECK_OK(read_as("pythia8_card.dat", MESSY));
    assert_string_equal(card_write(&config, testing_memory()), clean);
}

TEST(each_line_that_is_not_honoured_is_named)
{
    translated("SoftQCD:inelastic = on\n! note\nTune:pp = 5\n23:mWidth = 3\nNext:numberCount = 0");
    CHECK(strstr(config.notice, "line 3 is not honoured: Tune:pp = 5"));
    CHECK(strstr(config.notice, "line 4 is not honoured: 23:mWidth"));
    CHECK(strstr(config.notice, "line 5 is not honoured: Next:numberCount"));
    translated("Beams:sigmaVertexZ = 0.6\nUncertaintyBands:List = {\nhi fsr:muRfac=0.5,\n"
               "lo fsr:muRfac=2 }\nSoftQCD:elastic = on");
    CHECK(strstr(config.notice, "line 1 is not honoured: Beams:sigmaVertexZ"));
    CHECK(strstr(config.notice, "line 2 is not honoured: UncertaintyBands:List"));
    assert_string_equal(config.process, "elastic");

    static const char *const faults[][2] = {
        {"SUSY:all = on", "line 1: SUSY:all = on"},
        {"HardQCD:all = on\nTop:gg2ttbar = on", "line 1: HardQCD:all = on\n  line 2: Top:gg2ttbar"},
        {"HardQCD:all = on\nHardQCD:3parton = on", "line 2: HardQCD:3parton"},
        {"HardQCD:all = on\nPhaseSpace:pTHatMn = 50", "line 2: PhaseSpace:pTHatMn"},
        {"SoftQCD:inelastic = on\n443:onMode = off", "line 2: 443:onMode"},
        {"HardQCD:all = on\nBeams:eCM = high", "old.cmnd:2: Beams:eCM: 'high' is not a number"},
        {"HardQCD:all = of", "'of' is neither on nor off"},
        {"Variations:muRfac = {\nTop:all = on", "old.cmnd:1: the brace of Variations:muRfac"},
        {"Beams:idB = 22", "no beam of particle 22"},
        {"HiggsSM:gg2H = on\n25:m0 = 1", "old.cmnd:2: model.mass.H: 1 is outside"}};
    for (int i = 0; i < COUNT_OF(faults); i++)
        CHECK_REFUSED(read_as("old.cmnd", faults[i][0]), faults[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(beams_processes_and_cuts_are_translated),
        cmocka_unit_test(channels_are_switched_in_the_order_of_the_lines),
        cmocka_unit_test(the_way_of_saving_makes_no_difference),
        cmocka_unit_test(each_line_that_is_not_honoured_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
