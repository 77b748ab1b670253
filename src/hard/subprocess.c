#include "hard/subprocess.h"

#include "base/hash.h"

static amplitude_request request_of(const subprocess_context *context,
                                    const amplitude_request *common, const flavour_channel *channel)
{
    amplitude_request request = process_request(context->parsed, context->model, channel->pdg);
    request.ew_order = common->ew_order;
    request.effective_higgs = common->effective_higgs;
    return request;
}

static squall_status find_orders(const subprocess_context *context, flavour_channel *channels,
                                 const amplitude_request *common, uint32_t *orders,
                                 squall_error *err)
{
    for (flavour_channel *channel = channels; channel; channel = channel->next) {
        const amplitude_request request = request_of(context, common, channel);
        amplitude_survey survey;
        TRY(amplitude_look(context->compiler, &request, &survey, err));
        channel->ew_orders = survey.ew_orders;
        *orders |= survey.ew_orders;
    }
    return SQUALL_OK;
}

static squall_status check_widths(const subprocess_context *context, squall_error *err)
{
    for (int i = 2; i < context->parsed->n_particles; i++) {
        const int pdg = context->parsed->particles[i].decayed_pdg;
        if (pdg && model_width(context->model, pdg) == 0.0)
            return settings_refuse(context->config, "process", err,
                                   "%s cannot decay, since model.width gives it no width",
                                   label_of(pdg));
    }
    return SQUALL_OK;
}

/* The vertices of a heavy top are the whole of its loop only beside one Higgs boson. Two, or a pair
 * of vector bosons from a virtual one, would lack the box diagrams. */
static bool suits_effective_vertices(const process *parsed)
{
    int higgs_bosons = 0;
    for (int i = 2; i < parsed->n_particles; i++)
        higgs_bosons += label_holds(parsed->particles[i].label, PDG_HIGGS);
    return higgs_bosons == 1;
}

squall_status subprocess_choose_order(const subprocess_context *context, flavour_channel *channels,
                                      amplitude_request *common, squall_error *err)
{
    TRY(check_widths(context, err));
    const int64_t asked = context->config->orders_ew;
    uint32_t orders = 0;
    if (context->order) {
        *common = *context->order;
        return find_orders(context, channels, common, &orders, err);
    }
    for (int effective = 0; effective <= suits_effective_vertices(context->parsed); effective++) {
        *common = (amplitude_request){.effective_higgs = effective};
        TRY(find_orders(context, channels, common, &orders, err));
        const uint32_t fitting = asked < 0 ? orders : orders & 1U << asked;
        if (fitting) {
            common->ew_order = __builtin_ctz(fitting);
            return SQUALL_OK;
        }
    }
    const bool has_higgs = suits_effective_vertices(context->parsed);
    if (orders)
        return settings_refuse(context->config, "orders.ew", err,
                               "the process has no diagram of order %d; its lowest order is %d",
                               (int)asked, __builtin_ctz(orders));
    return settings_refuse(context->config, "process", err, "'%s' has no diagram at tree level%s",
                           context->config->process,
                           !channels   ? ": it does not conserve charge or flavour"
                           : has_higgs ? " (h couples to b, c and ta only if model.massive names "
                                         "them; an undecayed h is decayed later, in all its modes)"
                                       : "");
}

/* Between lepton beams nothing else can lend the energy that a quark needs to become a hadron. */
static double threshold_of(const subprocess_context *context, const beam_pair *beams,
                           const flavour_channel *channel)
{
    static const int LIGHTEST_MESONS[] = {0, 211, 211, 311, 411, 511};
    const bool as_mesons =
        !beams_are_hadrons(beams) && strcmp(context->config->hadronization_model, "none") != 0;
    double sum = 0.0;
    for (int leg = 2; leg < context->parsed->n_legs; leg++) {
        const int pdg = abs(channel->pdg[leg]);
        sum +=
            model_mass(context->model, as_mesons && pdg <= PDG_BOTTOM ? LIGHTEST_MESONS[pdg] : pdg);
    }
    return context->parsed->n_legs > 3 ? sum : 0.0;
}

/* Turns a channel of lepton beams their way round. */
static bool fit_to_beams(const process *parsed, const beam_pair *beams, flavour_channel *channel)
{
    if (beams_are_hadrons(beams))
        return process_is_parton(parsed, channel->pdg[0]) &&
               process_is_parton(parsed, channel->pdg[1]);
    if (channel->pdg[0] != beams->pdg[0])
        flavours_mirror(parsed, channel);
    channel->from_beam[0] = true;
    channel->from_beam[1] = false;
    return channel->pdg[0] == beams->pdg[0] && channel->pdg[1] == beams->pdg[1];
}

static squall_status check_beams(const subprocess_context *context, const beam_pair *beams,
                                 squall_error *err)
{
    const int first = context->parsed->particles[0].label;
    const int second = context->parsed->particles[1].label;
    bool fits = true;
    if (beams_are_hadrons(beams)) {
        for (int side = 0; side < 2; side++) {
            int members[LABEL_MAX_MEMBERS];
            process_members(context->parsed, side, members);
            fits &= process_is_parton(context->parsed, members[0]);
        }
    } else {
        fits = (label_holds(first, beams->pdg[0]) && label_holds(second, beams->pdg[1])) ||
               (label_holds(first, beams->pdg[1]) && label_holds(second, beams->pdg[0]));
    }
    return fits ? SQUALL_OK
                : settings_refuse(context->config, "process", err,
                                  "%s %s cannot come from the beams %s", label_names[first],
                                  label_names[second], context->config->beams);
}

typedef struct {
    arena *memory;
    const subprocess_context *context;
    amplitude_request common;
    uint64_t named_labels;
    subprocess *first;
} gathering;

/* Sets *found to the subprocess with the same key, or else to the end of the list. */
static squall_status find_subprocess(gathering *all, const flavour_channel *channel,
                                     subprocess *wanted, subprocess ***found, squall_error *err)
{
    *wanted = (subprocess){.request = request_of(all->context, &all->common, channel)};
    amplitude_survey survey;
    TRY(amplitude_look(all->context->compiler, &wanted->request, &survey, err));
    wanted->key = survey.fingerprint;
    for (int leg = 2; leg < wanted->request.n_legs; leg++)
        for (int label = 0; label < LABEL_COUNT; label++)
            if (all->named_labels >> label & 1)
                wanted->key = hash_add(wanted->key, process_label_holds(all->context->parsed, label,
                                                                        channel->pdg[leg]));
    for (*found = &all->first; **found && (**found)->key != wanted->key;)
        *found = &(**found)->next;
    return SQUALL_OK;
}

static squall_status gather(gathering *all, flavour_channel *channel, bool may_mirror,
                            squall_error *err)
{
    subprocess wanted, **found;
    TRY(find_subprocess(all, channel, &wanted, &found, err));
    if (!*found && may_mirror) {
        flavours_mirror(all->context->parsed, channel);
        TRY(find_subprocess(all, channel, &wanted, &found, err));
    }
    if (!*found) {
        *found = ARENA_NEW(all->memory, subprocess, 1);
        if (!*found)
            return error_no_memory(err);
        **found = wanted;
    }
    channel->next = (*found)->channels;
    (*found)->channels = channel;
    return SQUALL_OK;
}

squall_status subprocess_list(arena *memory, const subprocess_context *context,
                              const beam_pair *beams, uint64_t named_labels, subprocess **first,
                              squall_error *err)
{
    TRY(check_beams(context, beams, err));
    flavour_channel *channel;
    if (flavours_list(memory, context->parsed, context->config->ckm, &channel, err) != SQUALL_OK)
        return settings_blame(context->config, "process", err);
    gathering all = {.memory = memory, .context = context, .named_labels = named_labels};
    TRY(subprocess_choose_order(context, channel, &all.common, err));

    for (flavour_channel *next; channel; channel = next) {
        next = channel->next;
        channel->threshold = threshold_of(context, beams, channel);
        if (channel->ew_orders >> all.common.ew_order & 1 && channel->threshold < beams->sqrt_s &&
            fit_to_beams(context->parsed, beams, channel))
            TRY(gather(&all, channel,
                       beams_are_hadrons(beams) && channel->pdg[0] != channel->pdg[1], err));
    }
    *first = all.first;
    return all.first
               ? SQUALL_OK
               : settings_refuse(context->config, "process", err,
                                 "these beams cannot make the final state at sqrt(s) = %g GeV",
                                 beams->sqrt_s);
}
