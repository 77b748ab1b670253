/* A file's subprocesses are known only as its events come, so each is compiled when it is first
 * met. When too many have been, all are forgotten. */
#include "io/lhe/flow.h"

#include "amplitude/amplitude.h"
#include "base/hash.h"

enum { MAX_KEPT = 512, MAX_DEPTH = 16 };

typedef struct {
    uint64_t key;
    const amplitude *process; /* NULL if there is no diagram */
    amplitude_work *work;
} subprocess;

struct lhe_flows {
    settings config;
    const standard_model *model;
    tally *counts;
    arena memory;
    amplitude_compiler *compiler;
    int n_kept;
    subprocess kept[MAX_KEPT];
};

static void forget(void *object)
{
    lhe_flows *flows = object;
    arena_free(&flows->memory);
    flows->compiler = NULL;
    flows->n_kept = 0;
}

lhe_flows *lhe_flows_create(arena *memory, const settings *config, const standard_model *model,
                            tally *counts)
{
    lhe_flows *flows = ARENA_NEW(memory, lhe_flows, 1);
    if (!flows)
        return NULL;
    flows->config = *config;
    flows->config.ckm = true;
    flows->model = model;
    flows->counts = counts;
    return arena_adopt(memory, flows, forget);
}

static bool is_elementary(int pdg)
{
    return pdg_is_quark(pdg) || pdg_is_lepton(pdg) || (pdg >= PDG_GLUON && pdg <= PDG_HIGGS) ||
           pdg == -PDG_W;
}

/* The incoming rows and then the outgoing ones. False if the event is not for this module. */
static bool list_legs(lhe_event *parsed, amplitude_request *request, lhe_particle **legs)
{
    int quarks = 0, gluons = 0, incoming = 0;
    request->n_legs = 2;
    for (int i = 0; i < parsed->summary.n_particles; i++) {
        lhe_particle *row = &parsed->particles[i];
        if (row->status != LHE_INCOMING && row->status != LHE_OUTGOING)
            continue;
        const bool enters = row->status == LHE_INCOMING;
        if (row->colour[0] || row->colour[1] || !is_elementary(row->pdg) ||
            (enters ? incoming == 2 : request->n_legs == LHE_FLOW_MAX_LEGS))
            return false;
        const int leg = enters ? incoming++ : request->n_legs++;
        legs[leg] = row;
        request->pdg[leg] = row->pdg;
        quarks += pdg_is_quark(row->pdg);
        gluons += row->pdg == PDG_GLUON;
    }
    return incoming == 2 && quarks + gluons > 3 && quarks / 2 + gluons <= LHE_FLOW_MAX_LINES;
}

static bool descends_from(const lhe_event *parsed, const lhe_particle *row, int ancestor)
{
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
        const int up = row->mothers[0] - 1;
        if (up == ancestor || up < 0 || up >= parsed->summary.n_particles)
            return up == ancestor;
        row = &parsed->particles[up];
    }
    return false;
}

/* The file's resonances must be in the diagrams, so that the flow fits them. */
static void list_resonances(const lhe_flows *flows, const lhe_event *parsed,
                            lhe_particle *const *legs, amplitude_request *request)
{
    for (int i = 0; i < parsed->summary.n_particles; i++) {
        const int pdg = parsed->particles[i].pdg;
        const bool is_heavy = abs(pdg) == PDG_TOP || (is_elementary(pdg) && abs(pdg) >= PDG_Z);
        if (parsed->particles[i].status != LHE_RESONANCE || !is_heavy)
            continue;
        uint32_t below = 0;
        for (int leg = 2; leg < request->n_legs; leg++)
            below |= (uint32_t)descends_from(parsed, legs[leg], i) << leg;
        bool repeated = false;
        for (int k = 0; k < request->n_resonances; k++)
            repeated |= request->resonances[k].legs == below;
        if (__builtin_popcount(below) > 1 && !repeated && request->n_resonances < LHE_FLOW_MAX_LEGS)
            request->resonances[request->n_resonances++] = (amplitude_line){
                below, pdg, model_mass(flows->model, pdg), model_width(flows->model, pdg)};
    }
}

static squall_status compile(lhe_flows *flows, amplitude_request request, subprocess *out,
                             squall_error *err)
{
    if (!flows->compiler)
        TRY(amplitude_compiler_create(&flows->memory, &flows->config, flows->model,
                                      &flows->compiler, err));
    amplitude_survey survey;
    TRY(amplitude_look(flows->compiler, &request, &survey, err));
    amplitude_request with_loop = request;
    with_loop.effective_higgs = true;
    amplitude_survey through_loop;
    TRY(amplitude_look(flows->compiler, &with_loop, &through_loop, err));
    const uint32_t orders = survey.ew_orders | through_loop.ew_orders;
    if (orders == 0)
        return SQUALL_OK;
    request.ew_order = __builtin_ctz(orders);
    request.effective_higgs = !(survey.ew_orders >> request.ew_order & 1);
    TRY(amplitude_compile(flows->compiler, &flows->memory, &request, &out->process, err));
    out->work = amplitude_work_create(&flows->memory, &out->process, 1, SIMD_BASELINE);
    return out->work ? SQUALL_OK : error_no_memory(err);
}

static squall_status find_subprocess(lhe_flows *flows, const amplitude_request *request,
                                     subprocess *out, squall_error *err)
{
    uint64_t key = hash_add_bytes(0, request->pdg, sizeof request->pdg);
    for (int k = 0; k < request->n_resonances; k++)
        key = hash_add(hash_add(key, request->resonances[k].legs),
                       (uint64_t)request->resonances[k].pdg);
    for (int i = 0; i < flows->n_kept; i++) {
        *out = flows->kept[i];
        if (out->key == key)
            return SQUALL_OK;
    }
    if (flows->n_kept == MAX_KEPT)
        forget(flows);
    *out = (subprocess){.key = key};
    TRY(compile(flows, *request, out, err));
    flows->kept[flows->n_kept++] = *out;
    return SQUALL_OK;
}

squall_status lhe_flows_supply(lhe_flows *flows, lhe_event *parsed, rng_state *rng,
                               squall_error *err)
{
    amplitude_request request = {.helicities = SUM_EXACT, .colours = SUM_EXACT};
    lhe_particle *legs[LHE_FLOW_MAX_LEGS];
    if (!list_legs(parsed, &request, legs))
        return SQUALL_OK;
    list_resonances(flows, parsed, legs, &request);
    subprocess found;
    TRY(find_subprocess(flows, &request, &found, err));
    if (!found.process)
        return SQUALL_OK;

    batch_vec4 p[LHE_FLOW_MAX_LEGS];
    for (int leg = 0; leg < request.n_legs; leg++) {
        const bool massless = model_hard_mass(flows->model, legs[leg]->pdg) == 0.0;
        for (int lane = 0; lane < BATCH_SIZE; lane++)
            batch_set(&p[leg], lane, massless ? vec4_on_shell(legs[leg]->p, 0.0) : legs[leg]->p);
    }
    batch_real me2;
    amplitude_evaluate(found.process, found.work, p, 0, &me2);
    if (!(me2.lane[0] > 0.0 && isfinite(me2.lane[0])))
        return SQUALL_OK;
    tally_count(flows->counts, "lhe: an event had no colour tags, and was given a flow");
    amplitude_flow flow;
    amplitude_choose_flow(found.process, found.work, 0, rng, &flow);
    for (int leg = 0; leg < request.n_legs; leg++)
        for (int side = 0; side < 2; side++)
            legs[leg]->colour[side] = flow.colour[leg][side];
    return SQUALL_OK;
}
