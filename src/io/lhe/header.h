/* header.h: what a Les Houches file says before its events. */
#ifndef SQUALL_IO_LHE_HEADER_H
#define SQUALL_IO_LHE_HEADER_H
#include "io/lhe/text.h"
#include "model/beams.h"

enum { LHE_MAX_PROCESSES = 100000 };

typedef struct {
    int id;
    double max_weight;
} lhe_process;

typedef struct {
    lhe_text text; /* all up to the end of the init block */
    beam_pair beams;
    int lhapdf_id; /* 0 if unknown */
    int strategy;  /* IDWTUP without its sign */
    int n_processes;
    lhe_process *processes;
    double cross_section, cross_section_error; /* pb, summed over the processes */
    bool has_cross_section;                    /* it is neither unset nor a dummy */
    double max_weight;                         /* the largest of the processes' */
    /* From MadGraph's run card. */
    bool weights_not_averaged; /* they sum to the cross section or are 1, whatever IDWTUP says */
    const char *merging;       /* the scheme that the sample was made for, or NULL */
    bool made_for_mcatnlo;
    bool from_powheg;       /* by the name of the program in the text */
    bool from_own_matching; /* by the settings that Squall has written */
} lhe_header;

squall_status lhe_header_parse(lhe_header *header, arena *memory, const standard_model *model,
                               const lhe_text *text, squall_error *err);

/* Refuses a file whose beams are not those of the first one. */
squall_status lhe_header_check_beams(const lhe_header *header, const lhe_header *first,
                                     squall_error *err);

/* The value of a key in MadGraph's run card, such as xqcut; 0 if there is none. */
double lhe_header_run_card_number(const lhe_header *header, const char *key);

#endif
