#include "config/pythia/command_file.h"

#include "base/maths.h"
#include "config/card.h"
#include "config/pythia/particles.h"
#include "config/pythia/processes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Groups whose lines, if they are not honoured, leave the sample the same in kind. */
static const char PRINTING[] =
    "Main Init Next Stat Print Check Event HepMC HEPMCoutput Parallelism";
static const char MODELS[] =
    "Tune PDF PartonLevel HadronLevel TimeShower SpaceShower PartonShowers Vincia Dire WeakShower "
    "MultipartonInteractions BeamRemnants ColourReconnection Diffraction SigmaTotal "
    "SigmaDiffractive SigmaElastic SigmaProcess StandardModel StringZ StringPT StringFlav "
    "StringFragmentation FragmentationSystems MiniStringFragmentation BoseEinstein Ropewalk "
    "Rescattering Fragmentation PartonVertex HadronVertex ParticleDecays ParticleData TauDecays "
    "ResonanceWidths UncertaintyBands Variations Random LesHouches SLHA POWHEG";

/* Lines of Beams that place the collision, or choose where the showers of a file start. */
static const char *const BEAM_DETAILS[] = {"Beams:allowVertexSpread",   "Beams:sigmaVertex",
                                           "Beams:maxDevVertex",        "Beams:sigmaTime",
                                           "Beams:maxDevTime",          "Beams:offset",
                                           "Beams:setProductionScales", "Beams:strictLHEFscale"};

bool command_file_is_meant(const char *text)
{
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    for (text += strspn(text, " \t\r\n"); *text; text += strspn(text, " \t\r\n")) {
        const size_t length = strcspn(text, "\r\n"), group = strcspn(text, ": \t\r\n");
        if (isalnum((unsigned char)*text))
            return text[group] == ':' && isalpha((unsigned char)text[group + 1]) &&
                   memchr(text, '=', length) != NULL;
        text += length;
    }
    return false;
}

static const char *beam_name(command_lines *all, const char *key)
{
    static const struct {
        int pdg;
        const char *name;
    } BEAMS[] = {{2212, "p"}, {-2212, "pbar"}, {11, "e-"}, {-11, "e+"}, {13, "mu-"}, {-13, "mu+"}};
    const double code = command_take_number(all, key, 2212);
    for (int i = 0; i < COUNT_OF(BEAMS); i++)
        if (BEAMS[i].pdg == code)
            return BEAMS[i].name;
    command_refuse(all, "%s: Squall has no beam of particle %g", key, code);
    return "p";
}

static void set_path(command_lines *all, const char *setting, const char *path)
{
    command_add(all, setting, "%.*s", (int)strcspn(path, " \t"), path);
}

/* As in Pythia, the type of frame says which of the other lines count. */
static command_process translate_collisions(command_lines *all)
{
    const char *first = beam_name(all, "Beams:idA"), *second = beam_name(all, "Beams:idB");
    const double energies[] = {command_take_number(all, "Beams:eA", 7000.0),
                               command_take_number(all, "Beams:eB", 7000.0),
                               command_take_number(all, "Beams:eCM", 14000.0)};
    const command_line *file = command_take(all, "Beams:LHEF");
    const double frame = command_take_number(all, "Beams:frameType", 1.0);
    if (frame == 4.0 && file) {
        set_path(all, "lhe", file->value);
        const command_line *spectrum = command_take(all, "SLHA:file");
        if (spectrum)
            set_path(all, "slha", spectrum->value);
        return (command_process){0};
    }
    if (frame != 1.0 && frame != 2.0)
        command_refuse(all, "Beams:frameType must be 1, 2, or 4 with Beams:LHEF");
    command_set(all, "beams", "%s %s", first, second);
    if (frame == 2.0)
        command_set(all, "energy", "[%.12g, %.12g]", energies[0], energies[1]);
    else
        command_set(all, "energy", "%.12g", energies[2]);
    return command_translate_process(all, *first == 'p'   ? NULL
                                          : *first == 'e' ? "e+ e-"
                                                          : "mu+ mu-");
}

static void translate_densities(command_lines *all)
{
    static const char PREFIX[] = "LHAPDF6:";
    const char *key = command_take_flag(all, "PDF:useHard", false) ? "PDF:pHardSet" : "PDF:pSet";
    const command_line *line = command_peek(all, key);
    if (!line || strncasecmp(line->value, PREFIX, strlen(PREFIX)) != 0 ||
        *all->config->beams != 'p')
        return;
    set_path(all, "pdf", command_take(all, key)->value + strlen(PREFIX));
    fputs("\n  the PDF serves the hard process alone; soft_pdf is that of the showers",
          all->remarks);
}

static void translate_stages(command_lines *all)
{
    static const struct {
        const char *key, *setting, *value;
    } WHEN_OFF[] = {
        {"ProcessLevel:resonanceDecays", "decays.resonances", "false"},
        {"PartonLevel:MPI", "underlying_event.model", "none"},
        {"PartonLevel:ISR", "shower.initial_state", "false"},
        {"PartonLevel:FSR", "shower.final_state", "false"},
        {"TimeShower:QEDshowerByL", "shower.photons", "false"},
        {"TimeShower:QEDshowerByL", "decays.photons", "false"},
        {"BeamRemnants:primordialKT", "remnants", "{kt_hard: 0, kt_soft: 0, kt_spectator: 0}"},
        {"ColourReconnection:reconnect", "reconnection.model", "none"},
        {"HadronLevel:Hadronize", "hadronization.model", "none"},
        {"HadronLevel:Decay", "decays.hadrons", "false"},
        {"HadronLevel:all", "hadronization.model", "none"},
        {"HadronLevel:all", "decays.hadrons", "false"},
        {"PartonLevel:all", "shower.model", "none"},
        {"PartonLevel:all", "underlying_event.model", "none"},
        {"PartonLevel:all", "hadronization.model", "none"},
        {"PartonLevel:all", "decays.hadrons", "false"},
        {"ParticleDecays:mixB", "decays.mixing", "none"}};
    for (int i = 0; i < COUNT_OF(WHEN_OFF); i++)
        if (!command_take_flag(all, WHEN_OFF[i].key, true))
            command_set(all, WHEN_OFF[i].setting, "%s", WHEN_OFF[i].value);
    /* Without a limit Pythia decays all that its table lets decay: up to a metre. */
    const double limit = command_take_number(all, "ParticleDecays:tau0Max", 10.0);
    command_set(all, "decays.max_ctau", "%.12g",
                command_take_flag(all, "ParticleDecays:limitTau0", false) ? limit : 1000.0);
}

/* A seed of 0 asks for the clock, and a number of events below 0 for all of a file. */
static void translate_run(command_lines *all)
{
    const double events = command_take_number(all, "Main:numberOfEvents", -1.0);
    if (events >= 0.0)
        command_set(all, "events", "%.15g", events);
    const double seed = command_take_number(all, "Random:seed", -1.0);
    if (!command_take_flag(all, "Random:setSeed", false))
        return;
    if (seed > 0.0)
        command_set(all, "seed", "%.15g", seed);
    else if (seed == 0.0)
        command_peek(all, "Random:seed")->honoured = false;
}

static bool changes_the_sample(const command_line *line)
{
    static const char *const HARMLESS[] = {":m0",   ":mWidth",   ":mMin",
                                           ":mMax", ":mayDecay", ":tau0"};
    const char *property = strchr(line->key, ':');
    if (isdigit((unsigned char)*line->key) && property) {
        for (int i = 0; i < COUNT_OF(HARMLESS); i++)
            if (strcasecmp(property, HARMLESS[i]) == 0)
                return false;
        return true;
    }
    for (int i = 0; i < COUNT_OF(BEAM_DETAILS); i++)
        if (strncasecmp(line->key, BEAM_DETAILS[i], strlen(BEAM_DETAILS[i])) == 0)
            return false;
    if (command_line_is(line, "Main:subrun") || command_line_is(line, "ProcessLevel:all"))
        return command_line_is(line, "Main:subrun") || command_line_is_off(line);
    return !command_line_in(line, PRINTING) && !command_line_in(line, MODELS) &&
           !command_line_is_off(line);
}

static squall_status refuse_lines(const command_lines *all, squall_error *err)
{
    char list[300] = "";
    int length = 0, unlisted = 0;
    for (const command_line *line = all->lines; line < all->lines + all->n_lines; line++) {
        if (line->honoured || !changes_the_sample(line))
            continue;
        if (length < (int)sizeof list - 80)
            length += snprintf(list + length, 80, "\n  line %d: %.40s = %.16s", line->number,
                               line->key, line->value);
        else
            unlisted++;
    }
    if (length == 0)
        return SQUALL_OK;
    char more[32];
    snprintf(more, sizeof more, "\n  and %d more", unlisted);
    return error_set(err, SQUALL_ERR_SETTING,
                     "%s: these lines decide which events are made, and cannot be honoured. Remove "
                     "them, and add Squall's own settings as key=value; a run has one process%s%s",
                     all->name, list, unlisted > 0 ? more : "");
}

static void name_other_lines(const command_lines *all)
{
    for (const command_line *line = all->lines; line < all->lines + all->n_lines; line++)
        if (!line->honoured)
            fprintf(all->remarks, "\n  line %d is not honoured: %s = %s%s", line->number, line->key,
                    line->value,
                    command_line_in(line, PRINTING) ? " (it does not bear on the events)" : "");
}

static squall_status translate(command_lines *all, const char *text, squall_error *err)
{
    TRY(command_lines_split(all, text, err));
    fprintf(all->remarks, "%s is a Pythia file. Showers and hadronization are Squall's own.",
            all->name);
    const command_process process = translate_collisions(all);
    if (process.is_hard)
        translate_densities(all);
    command_translate_particles(all, process);
    translate_stages(all);
    translate_run(all);
    if (all->fault.status != SQUALL_OK) {
        *err = all->fault;
        return err->status;
    }
    TRY(refuse_lines(all, err));
    name_other_lines(all);
    const char *card = card_write(all->config, &all->scratch);
    if (!card)
        return error_no_memory(err);
    fputs("\n  it is read as this card:", all->remarks);
    for (; *card; card += strcspn(card, "\n") + 1)
        fprintf(all->remarks, "\n    %.*s", (int)strcspn(card, "\n"), card);
    return SQUALL_OK;
}

squall_status command_file_read(settings *config, const char *text, const char *name,
                                squall_error *err)
{
    char *notice = NULL;
    size_t size = 0;
    command_lines all = {
        .config = config, .name = name, .latest = 1, .remarks = open_memstream(&notice, &size)};
    if (!all.remarks)
        return error_no_memory(err);
    squall_status status = translate(&all, text, err);
    const bool written = fclose(all.remarks) == 0;
    if (status == SQUALL_OK) {
        config->notice = written ? arena_text(config->memory, notice, size) : NULL;
        status = config->notice ? SQUALL_OK : error_no_memory(err);
    }
    free(notice);
    arena_free(&all.scratch);
    return status;
}
