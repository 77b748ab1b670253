#include "support/loops.h"

squall_status loops_try_request(const char *card, test_loop *out)
{
    const settings *config = testing_settings(card);
    CHECK_OK(model_create(testing_memory(), config, &out->model, &testing_error));
    amplitude_compiler *compiler = amplitudes_compiler(card);
    out->tree =
        amplitudes_compile(compiler, testing_memory(), &out->request, amplitudes_widest_isa());
    const loop_subprocess subprocess = {&out->request, amplitude_describe(out->tree.process)};
    return loop_create(testing_memory(), config, out->model, &subprocess, 1, &out->loops,
                       &testing_error);
}

squall_status loops_try(const char *card, const char *process, test_loop *out)
{
    out->request = amplitudes_request(amplitudes_compiler(card), process);
    return loops_try_request(card, out);
}

test_loop loops_make(const char *card, const char *process)
{
    test_loop made;
    CHECK_OK(loops_try(card, process, &made));
    return made;
}
