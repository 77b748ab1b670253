#include "nlo/real.h"

#include "model/qcd.h"

#include <string.h>

typedef struct entry {
    uint64_t fingerprint;
    real_process process; /* of a Born, only the amplitude */
    struct entry *next;
} entry;

struct real_catalogue {
    arena *memory;
    const integrand *f;
    entry *first;
    int n_entries, most_terms;
};

real_catalogue *real_catalogue_create(arena *memory, const integrand *f)
{
    real_catalogue *all = ARENA_NEW(memory, real_catalogue, 1);
    if (all)
        *all = (real_catalogue){.memory = memory, .f = f};
    return all;
}

/* Leaves *out NULL if there is no diagram. */
static squall_status find_entry(real_catalogue *all, int n_legs, const int *pdg, entry **out,
                                squall_error *err)
{
    amplitude_request request = all->f->parts[0].source->request;
    request.correlated = n_legs == request.n_legs;
    request.n_legs = n_legs;
    request.helicities = request.colours = SUM_EXACT;
    memcpy(request.pdg, pdg, n_legs * sizeof *pdg);
    amplitude_survey survey;
    TRY(amplitude_look(all->f->compiler, &request, &survey, err));
    for (*out = all->first; *out && (*out)->fingerprint != survey.fingerprint;)
        *out = (*out)->next;
    if (*out || survey.fingerprint == 0)
        return SQUALL_OK;
    *out = ARENA_NEW(all->memory, entry, 1);
    if (!*out)
        return error_no_memory(err);
    **out = (entry){survey.fingerprint, {.n_legs = n_legs}, all->first};
    all->first = *out;
    all->n_entries++;
    return amplitude_compile(all->f->compiler, all->memory, &request, &(*out)->process.amplitude,
                             err);
}

squall_status real_find_born(real_catalogue *all, const int *pdg, const amplitude **out,
                             squall_error *err)
{
    entry *found;
    TRY(find_entry(all, all->f->parsed.n_legs, pdg, &found, err));
    *out = found ? found->process.amplitude : NULL;
    return SQUALL_OK;
}

/* The flavour of the emitter before i and j were made of it, or 0 if they cannot be. A final pair
 * counts once, with the gluon or the antiquark as j, except that two gluons count in both orders.
 */
static int combine(int i, int j, bool initial, splitting *kind)
{
    *kind = j == PDG_GLUON              ? (i == PDG_GLUON ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG)
            : initial && i != PDG_GLUON ? SPLIT_Q_TO_GQ
                                        : SPLIT_G_TO_QQ;
    if (j == PDG_GLUON)
        return i;
    if (initial)
        return i == PDG_GLUON ? -j : i == j ? PDG_GLUON : 0;
    return i == -j && j < 0 ? PDG_GLUON : 0;
}

void real_born_flavours(const real_term *term, int n_legs, const int *real_pdg, int *pdg)
{
    splitting kind;
    for (int leg = 0; leg < n_legs - 1; leg++)
        pdg[leg] = real_pdg[leg == term->j ? n_legs - 1 : leg];
    pdg[term->emitter] = combine(real_pdg[term->i], real_pdg[term->j], term->i < 2, &kind);
}

static double orderings(const process *parsed, int n_legs, const int *pdg)
{
    double count = 1.0;
    for (int leg = 2; leg < n_legs; leg++) {
        int alike = 1;
        for (int before = 2; before < leg && process_is_parton(parsed, pdg[leg]); before++)
            alike += pdg[before] == pdg[leg];
        count *= alike;
    }
    return count;
}

/* Adds the dipoles of one pair, with each spectator. */
static squall_status add_terms(real_catalogue *all, const int *pdg, int i, int j,
                               real_process *real, squall_error *err)
{
    const integrand *f = all->f;
    const int last = real->n_legs - 1;
    real_term term = {.i = i, .j = j, .emitter = i == last ? j : i};
    const int emitter = combine(pdg[i], pdg[j], i < 2, &term.kind);
    if (emitter == 0)
        return SQUALL_OK;
    int born_pdg[MAX_LEGS];
    real_born_flavours(&term, real->n_legs, pdg, born_pdg);
    TRY(real_find_born(all, born_pdg, &term.born, err));
    term.casimir = qcd_casimir(emitter);
    term.symmetry =
        orderings(&f->parsed, last, born_pdg) / orderings(&f->parsed, real->n_legs, pdg);
    for (term.k = 0; term.born && term.k < real->n_legs; term.k++) {
        if (term.k == i || term.k == j || qcd_casimir(pdg[term.k]) == 0.0)
            continue;
        const double m2 = square(model_hard_mass(f->model, emitter));
        term.spectator = term.k == last ? j : term.k;
        term.masses = (dipole_point){.type = dipole_type_of(i < 2, term.k < 2),
                                     .mi2 = m2,
                                     .mij2 = m2,
                                     .mk2 = square(model_hard_mass(f->model, pdg[term.k]))};
        real->terms[real->n_terms++] = term;
    }
    return SQUALL_OK;
}

squall_status real_find(real_catalogue *all, const int *pdg, const real_process **out,
                        squall_error *err)
{
    const int n = all->f->parsed.n_legs + 1;
    entry *found;
    TRY(find_entry(all, n, pdg, &found, err));
    if (!found)
        return error_set(err, SQUALL_ERR_SETTING, "a real emission has no diagram");
    real_process *real = &found->process;
    *out = real;
    if (real->terms)
        return SQUALL_OK;
    real->terms = ARENA_NEW(all->memory, real_term, n * n * n);
    if (!real->terms)
        return error_no_memory(err);
    for (int j = 2; j < n; j++)
        for (int i = 0; i < n && process_is_parton(&all->f->parsed, pdg[j]); i++)
            if (i != j && qcd_casimir(pdg[i]) > 0.0)
                TRY(add_terms(all, pdg, i, j, real, err));
    all->most_terms = real->n_terms > all->most_terms ? real->n_terms : all->most_terms;
    return SQUALL_OK;
}

amplitude_work *real_amplitude_work(const real_catalogue *all, arena *memory)
{
    const amplitude **amplitudes = ARENA_NEW(memory, const amplitude *, all->n_entries);
    int n = 0;
    for (const entry *known = all->first; known && amplitudes; known = known->next)
        amplitudes[n++] = known->process.amplitude;
    return amplitudes ? amplitude_work_create(memory, amplitudes, n, all->f->isa) : NULL;
}

int real_most_terms(const real_catalogue *all)
{
    return all->most_terms;
}
