/* The BLHA2 client, against mock_provider.c. */
#include "support/loops.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

#define MOCK "loop.provider: " SQUALL_BINARY_DIR "/libmock_provider.so\n"

static const vec4 POINT[] = {{50, 0, 0, 50}, {50, 0, 0, -50}, {50, 40, 0, 30}, {50, -40, 0, -30}};

static const char *card_with(const char *start, const char *key, const char *path)
{
    static char card[1024];
    snprintf(card, sizeof card, "%s%s: %s\n", start, key, path);
    return card;
}

static void check_refused(const char *card, const char *process, const char *words)
{
    test_loop made;
    CHECK_REFUSED(loops_try(card, process, &made), words);
}

static void check_contract_refused(const char *contract, const char *words)
{
    check_refused(card_with(MOCK, "loop.contract", testing_file("contract", contract)),
                  "u u~ > a a", words);
}

TEST(labels_are_summed_and_normalized_with_the_cards_parameters)
{
    const test_loop made = loops_make(MOCK "model.mass.W: 70", "u u~ > a a");
    const loop_value v = loop_evaluate(made.loops, 0, POINT, 49.0);
    CHECK_NEAR(v.double_pole, -1.0, 1e-12);
    CHECK_NEAR(v.single_pole, 7.0, 1e-12);
    CHECK_NEAR(v.finite, -0.2, 1e-12);
    CHECK(isnan(loop_evaluate(made.loops, 0, POINT, 0.25).finite));
}

TEST(built_in_corrections_come_first)
{
    const test_loop made = loops_make(MOCK, "u u~ > e+ e-");
    CHECK_NEAR(loop_evaluate(made.loops, 0, POINT, 1e4).single_pole, -4.0, 1e-12);
    check_refused(MOCK "loop.built_in: false", "u u~ > e+ e-", "no such process");
    check_refused("loop.built_in: false", "u u~ > e+ e-", "needs a loop.provider");
}

TEST(the_order_is_written_without_a_provider)
{
    const char *path = testing_path("order.lh");
    check_refused(card_with("loop.options: [Extra a 1]\n", "loop.order", path), "g u~ > a u~",
                  "providers/madloop/build.py");
    CHECK(strstr(testing_read(path, NULL), "IRregularisation CDR\nExtra a 1\nAmplitudeType Loop\n"
                                           "CouplingPower QCD 1\n21 -2 -> 22 -2\n"));
    check_refused("loop.order: /no/such/folder/order", "u u~ > a a", "cannot write");
}

TEST(a_signed_contract_is_searched_for_the_loop)
{
    const char *path = testing_file(
        "signed", "AmplitudeType Loop | ok\n2 -2 -> 22 22 | 2 4 7 # both\n"
                  "CouplingPower QCD 2 | OK\n2 -2 -> 22 22 | 1 4\n"
                  "CouplingPower QCD 0 | OK\nAmplitudeType ccTree | OK\n2 -2 -> 22 22 | 1 7\n");
    const test_loop made = loops_make(card_with(MOCK, "loop.contract", path), "u u~ > a a");
    CHECK_NEAR(loop_evaluate(made.loops, 0, POINT, 49.0).finite, -0.2, 1e-12);
    check_contract_refused("1 -1 -> 22 22 | 1 4\n", "no loop for u u~ > a a");
    check_contract_refused("2 -2 -> 22 22 | 2 4\n", "is not a count");
    check_contract_refused("IRregularisation DRED | OK\n2 -2 -> 22 22 | 2 4 7\n", "must be CDR");
}

TEST(faults_are_named)
{
    check_refused("loop.provider: /no/such/library.so", "u u~ > a a", "/no/such/library.so");
    check_refused(MOCK "loop.prefix: x_", "u u~ > a a", "no BLHA2 function x_OLP_Start");
    check_refused(MOCK, "d d~ > a a", "refuses 1 -1 -> 22 22");
    check_refused(MOCK "loop.options: [Extra fault start]", "u u~ > a a", "OLP_Start failed");
    check_refused(MOCK "loop.options: [Extra fault tree]", "u u~ > a a", "1.0001 times");
    loops_make(MOCK "loop.options: [Extra fault tree]\nloop.born_tolerance: 1e-3", "u u~ > a a");
}

static void *evaluate_often(void *loops)
{
    for (int i = 0; i < 50000; i++)
        if (!(fabs(loop_evaluate(loops, 0, POINT, 49.0).finite + 0.2) < 1e-12))
            return NULL;
    return loops;
}

TEST(threads_take_turns)
{
    const test_loop made = loops_make(MOCK, "u u~ > a a");
    pthread_t threads[3];
    for (int i = 0; i < COUNT_OF(threads); i++)
        CHECK(pthread_create(&threads[i], NULL, evaluate_often, (void *)made.loops) == 0);
    for (int i = 0; i < COUNT_OF(threads); i++) {
        void *good;
        CHECK(pthread_join(threads[i], &good) == 0 && good);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_are_summed_and_normalized_with_the_cards_parameters),
        cmocka_unit_test(built_in_corrections_come_first),
        cmocka_unit_test(the_order_is_written_without_a_provider),
        cmocka_unit_test(a_signed_contract_is_searched_for_the_loop),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(threads_take_turns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
