// LHC events in batches, on all cores, from C++: the mean energy of an event's final particles.
#include <squall/batch.h>

#include <iostream>
#include <memory>
#include <numeric>
#include <stdexcept>

template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

int main()
try {
    squall_error err;
    const auto check = [&](squall_status status) {
        if (status != SQUALL_OK)
            throw std::runtime_error(err.message);
    };
    const Owned<squall_settings> settings(squall_settings_create(), squall_settings_free);
    const Owned<squall_batch> batch(squall_batch_create(0), squall_batch_free);
    if (!settings || !batch)
        throw std::bad_alloc();
    check(squall_settings_set(settings.get(), "beams", "p p", &err));
    check(squall_settings_set(settings.get(), "energy", "13 TeV", &err));
    check(squall_settings_set(settings.get(), "process", "p p > t t~", &err));
    check(squall_settings_set(settings.get(), "integration.precision", "0.02", &err));
    squall_generator *created;
    check(squall_generator_create(settings.get(), 0, &created, &err));
    const Owned<squall_generator> generator(created, squall_generator_free);

    double energy = 0.0;
    int64_t events = 0;
    squall_run_options options{};
    for (squall_run_summary summary; options.first < 100; options.first = summary.next) {
        check(squall_generator_fill(generator.get(), batch.get(), 50, &options, &summary, &err));
        const squall_columns columns = squall_batch_columns(batch.get());
        energy = std::accumulate(columns.e, columns.e + columns.n_particles, energy);
        events += columns.n_events;
    }
    std::cout << events << " events of " << energy / events << " GeV\n";
} catch (const std::exception &failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
