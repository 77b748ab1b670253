#include "hard/flavours.h"

#include "base/hash.h"

enum { CHARGE, FIRST_QUARKS, FIRST_LEPTONS = FIRST_QUARKS + 3, N_NUMBERS = FIRST_LEPTONS + 3 };

/* Beyond these, compiling and integrating would not end in any useful time. The work for a channel
 * goes as 3^n, with n particles before decays: it admits p p > 7 jets, and a Z with 6. */
enum { MAX_CHANNELS = 50000, N_SLOTS = 1 << 17 };
static const double MAX_WORK = 1.5e8;

typedef struct {
    arena *memory;
    const process *parsed;
    bool with_mixing;
    int n_members[MAX_LEGS], members[MAX_LEGS][LABEL_MAX_MEMBERS];
    int chosen[MAX_LEGS], pdg[MAX_LEGS];
    int balance[N_NUMBERS];
    int n_channels, most_channels;
    flavour_channel *first, **end;
    flavour_channel **slots; /* a hash table of the same, by identity */
    squall_error *err;
} search;

static int generation(int pdg)
{
    return (abs(pdg) % 10 - 1) / 2;
}

static int charge3_of(int pdg)
{
    if (abs(pdg) == PDG_W)
        return pdg > 0 ? 3 : -3;
    return pdg_is_quark(pdg) || pdg_is_lepton(pdg) ? pdg_fermion_charge3(pdg) : 0;
}

static void count(search *state, int leg, int sign)
{
    const int pdg = state->pdg[leg], direction = leg < 2 ? -sign : sign;
    const int number = pdg > 0 ? direction : -direction;
    state->balance[CHARGE] += direction * charge3_of(pdg);
    if (pdg_is_quark(pdg))
        state->balance[FIRST_QUARKS + (state->with_mixing ? 0 : generation(pdg))] += number;
    if (pdg_is_lepton(pdg))
        state->balance[FIRST_LEPTONS + generation(pdg)] += number;
}

/* Blind to the order of one mother's products. */
static uint64_t identity_below(const process *parsed, const int *pdg, int mother)
{
    uint64_t sum = 0;
    for (int i = 2; i < parsed->n_particles; i++) {
        const process_particle *entry = &parsed->particles[i];
        if (entry->mother == mother)
            sum += hash_add(entry->decayed_pdg ? identity_below(parsed, pdg, i) : 0,
                            (uint64_t)process_pdg(entry, pdg));
    }
    return sum;
}

/* Quarks that continue an incoming line come first, then those that a W has made of one, then those
 * without their antiquark, then pairs, then gluons. */
static int parton_rank(const process *parsed, const int *pdg, int parton)
{
    if (parton == PDG_GLUON)
        return 1000;
    int role = 4;
    for (int leg = 2; leg < parsed->n_legs; leg++)
        role = pdg[leg] == -parton ? 5 : role;
    for (int side = 1; side >= 0; side--)
        if (role != 5 && pdg_is_quark(pdg[side]) && generation(pdg[side]) == generation(parton))
            role = 2 + side;
    for (int side = 1; side >= 0; side--)
        role = abs(pdg[side]) == abs(parton) ? side : role;
    return 100 * role + 50 * (abs(parton) % 2) + 2 * abs(parton) + (parton < 0);
}

static void order_partons(const process *parsed, int *pdg)
{
    for (int i = 2; i < parsed->n_legs; i++) {
        for (int j = i + 1; j < parsed->n_legs; j++) {
            if (process_leg(parsed, i)->mother == process_leg(parsed, j)->mother &&
                process_is_parton(parsed, pdg[i]) && process_is_parton(parsed, pdg[j]) &&
                parton_rank(parsed, pdg, pdg[j]) < parton_rank(parsed, pdg, pdg[i])) {
                const int earlier = pdg[j];
                pdg[j] = pdg[i];
                pdg[i] = earlier;
            }
        }
    }
}

void flavours_mirror(const process *parsed, flavour_channel *channel)
{
    const flavour_channel old = *channel;
    for (int side = 0; side < 2; side++) {
        channel->pdg[side] = old.pdg[1 - side];
        channel->from_beam[side] = old.from_beam[1 - side];
    }
    order_partons(parsed, channel->pdg);
}

static squall_status keep_if_new(search *state)
{
    const int *pdg = state->pdg;
    const uint64_t identity = identity_below(state->parsed, pdg, NO_MOTHER);
    size_t slot = identity % N_SLOTS;
    for (; state->slots[slot]; slot = (slot + 1) % N_SLOTS) {
        flavour_channel *known = state->slots[slot];
        if (known->identity == identity && known->pdg[0] == pdg[0] && known->pdg[1] == pdg[1])
            return SQUALL_OK;
        if (known->identity == identity && known->pdg[0] == pdg[1] && known->pdg[1] == pdg[0]) {
            known->from_beam[1] = true;
            return SQUALL_OK;
        }
    }
    if (++state->n_channels > state->most_channels)
        return error_set(
            state->err, SQUALL_ERR_SETTING,
            "more than %d flavour channels, which is too many for a process of this size; "
            "name more of the particles, or leave some jets to the shower",
            state->most_channels);
    flavour_channel *channel = ARENA_NEW(state->memory, flavour_channel, 1);
    if (!channel)
        return error_no_memory(state->err);
    *channel = (flavour_channel){.from_beam = {true, false}, .identity = identity};
    memcpy(channel->pdg, pdg, sizeof channel->pdg);
    order_partons(state->parsed, channel->pdg);
    *state->end = state->slots[slot] = channel;
    state->end = &channel->next;
    return SQUALL_OK;
}

/* Like labels of one mother take their members in rising order. */
static int first_choice(const search *state, int leg)
{
    const process_particle *own = process_leg(state->parsed, leg);
    for (int before = leg - 1; before >= 2; before--) {
        const process_particle *other = process_leg(state->parsed, before);
        if (other->mother == own->mother && other->label == own->label)
            return state->chosen[before];
    }
    return 0;
}

/* For the decays whose last product is this leg. */
static bool decays_conserve_charge(const search *state, int leg)
{
    const process *parsed = state->parsed;
    for (int i = process_leg(parsed, leg)->mother; i != NO_MOTHER;
         i = parsed->particles[i].mother) {
        const process_particle *mother = &parsed->particles[i];
        if (mother->legs >> leg != 1)
            break;
        int left = charge3_of(mother->decayed_pdg);
        for (int k = 2; k <= leg; k++)
            left -= mother->legs >> k & 1 ? charge3_of(state->pdg[k]) : 0;
        if (left != 0)
            return false;
    }
    return true;
}

static squall_status choose(search *state, int leg)
{
    int imbalance = 0;
    for (int i = FIRST_QUARKS; i < N_NUMBERS; i++)
        imbalance += abs(state->balance[i]);
    if (imbalance > state->parsed->n_legs - leg)
        return SQUALL_OK;
    if (leg == state->parsed->n_legs)
        return state->balance[CHARGE] == 0 ? keep_if_new(state) : SQUALL_OK;
    for (int i = first_choice(state, leg); i < state->n_members[leg]; i++) {
        state->chosen[leg] = i;
        state->pdg[leg] = state->members[leg][i];
        if (!decays_conserve_charge(state, leg))
            continue;
        count(state, leg, 1);
        TRY(choose(state, leg + 1));
        count(state, leg, -1);
    }
    return SQUALL_OK;
}

squall_status flavours_list(arena *memory, const process *parsed, bool with_mixing,
                            flavour_channel **first, squall_error *err)
{
    search state = {.memory = memory, .parsed = parsed, .with_mixing = with_mixing, .err = err};
    state.end = &state.first;
    for (int leg = 0; leg < parsed->n_legs; leg++)
        state.n_members[leg] = process_members(parsed, leg, state.members[leg]);
    double most = MAX_WORK;
    for (int i = 0; i < parsed->n_particles; i++)
        most /= parsed->particles[i].mother == NO_MOTHER ? 3.0 : 1.0;
    state.most_channels = (int)min_of(most, MAX_CHANNELS);
    arena scratch = {0};
    state.slots = ARENA_NEW(&scratch, flavour_channel *, N_SLOTS);
    const squall_status status = state.slots ? choose(&state, 0) : error_no_memory(err);
    arena_free(&scratch);
    *first = state.first;
    return status;
}
