/* file.h: merging the events of Les Houches files. */
#ifndef SQUALL_MERGING_FILE_H
#define SQUALL_MERGING_FILE_H
#include "merging/merging.h"

enum { MERGING_PROCESS_ROOM = 256 };

/* What MadGraph's headers say; 0 or empty where they do not. */
typedef struct {
    const char *made_for; /* as lhe_header.merging */
    double xqcut, ktdurham, dparameter, ptj, jetradius;
    int flavours;
    /* Over the processes that were generated: the one with the fewest jets, and the range. */
    char process[MERGING_PROCESS_ROOM];
    int fewest_jets, most_jets;
} file_facts;

/* Adds the processes in the text of one header. */
void file_facts_read_processes(file_facts *facts, const char *header);

/* The light partons in the final state of a process, other than those of its decays. */
int file_count_jets(const char *process_text);

typedef struct {
    const settings *config;
    const standard_model *model;
    const pdf_set *pdf; /* the shower's; NULL with lepton beams */
    const shower *radiation;
    file_facts facts;
    /* May be NULL. The same input, opened once more, for a first look at the cross section. */
    const event_source *preview;
} file_request;

/* Turns a source that reads files into one whose event N is the Nth that survives. */
squall_status merging_of_file(arena *memory, const file_request *request, event_source *source,
                              const merging **out, squall_error *err);

#endif
