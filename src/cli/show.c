/* show.c: `squall show`: one event as a table or a picture. */
#include "commands.h"

#include <inttypes.h>
#include <stdio.h>

/* The particles that end at a vertex, or are born there: "7", "7,9", "7-12", or "7..31" when others
 * lie between. */
static void list_relatives(const squall_event *ev, int at, bool mothers, char *text, size_t room)
{
    int first = -1, last = -1, count = 0;
    for (int i = 0; at >= 0 && i < squall_event_particle_count(ev); i++) {
        const squall_particle other = squall_event_particle(ev, i);
        if ((mothers ? other.ends : other.born) == at) {
            first = count++ == 0 ? i : first;
            last = i;
        }
    }
    const char *between = count == 2 ? "," : count == last - first + 1 ? "-" : "..";
    if (count > 1)
        snprintf(text, room, "%d%s%d", first, between, last);
    else if (count == 1)
        snprintf(text, room, "%d", first);
    else
        *text = '\0';
}

static void print_particle(const squall_generator *generator, const squall_event *ev, int i)
{
    const squall_particle entry = squall_event_particle(ev, i);
    char mothers[32], daughters[32], colours[32] = "";
    list_relatives(ev, entry.born, true, mothers, sizeof mothers);
    list_relatives(ev, entry.ends, false, daughters, sizeof daughters);
    if (entry.colour || entry.anticolour)
        snprintf(colours, sizeof colours, "%4d %4d", entry.colour, entry.anticolour);
    printf("%5d %-14s %8d %6d %10s %10s %9s %11.3f %11.3f %11.3f %11.3f %9.3f\n", i,
           squall_generator_particle_name(generator, entry.pdg), entry.pdg, entry.status, mothers,
           daughters, colours, entry.px, entry.py, entry.pz, entry.e, entry.m);
}

static void print_event(const squall_generator *generator, const squall_event *ev, uint64_t index)
{
    printf("Event %" PRIu64
           ", weight %g. Momenta in GeV. Status 1 is final, 2 decayed, 4 a beam.\n\n",
           index, squall_event_weight(ev, 0));
    printf("%5s %-14s %8s %6s %10s %10s %9s %11s %11s %11s %11s %9s\n", "", "name", "code",
           "status", "mothers", "daughters", "colours", "px", "py", "pz", "E", "m");
    squall_particle sum = {0};
    int n_final = 0;
    for (int i = 0; i < squall_event_particle_count(ev); i++) {
        print_particle(generator, ev, i);
        const squall_particle entry = squall_event_particle(ev, i);
        if (entry.status == 1) {
            n_final++;
            sum.px += entry.px;
            sum.py += entry.py;
            sum.pz += entry.pz;
            sum.e += entry.e;
        }
    }
    printf("%5d %-62s %11.3f %11.3f %11.3f %11.3f\n", n_final, "final particles, with the sum",
           sum.px, sum.py, sum.pz, sum.e);
}

squall_status command_show(const arguments *args, squall_error *err)
{
    squall_generator *generator;
    if (start_generator(args, &generator, err) != SQUALL_OK)
        return err->status;
    const squall_event *ev;
    squall_status status = squall_generator_event(generator, args->first, &ev, err);
    for (int k = 0; ev && k < args->n_outputs && status == SQUALL_OK; k++)
        status = squall_generator_draw(generator, ev, args->outputs[k], err);
    if (!ev && status == SQUALL_OK)
        status = arguments_refuse(err, "the input ends before event %" PRIu64, args->first);
    for (; ev && args->n_outputs == 0; status = squall_generator_counter_event(generator, &ev, err))
        print_event(generator, ev, args->first);
    squall_generator_free(generator);
    return status;
}
