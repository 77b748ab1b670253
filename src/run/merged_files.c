#include "run/merged_files.h"

#include "io/lhe_source.h"
#include "merging/file.h"

/* Of several samples, the tightest cut counts. */
static void add_facts(file_facts *facts, const lhe_header *header)
{
    const double flavours = lhe_header_run_card_number(header, "maxjetflavor");
    facts->made_for = facts->made_for ? facts->made_for : header->merging;
    facts->xqcut = max_of(facts->xqcut, lhe_header_run_card_number(header, "xqcut"));
    facts->ktdurham = max_of(facts->ktdurham, lhe_header_run_card_number(header, "ktdurham"));
    facts->dparameter = max_of(facts->dparameter, lhe_header_run_card_number(header, "dparameter"));
    facts->ptj = max_of(facts->ptj, lhe_header_run_card_number(header, "ptj"));
    facts->jetradius = max_of(facts->jetradius, lhe_header_run_card_number(header, "jetradius"));
    facts->flavours = flavours >= 1.0 ? (int)min_of(flavours, PDG_BOTTOM) : facts->flavours;
    file_facts_read_processes(facts, header->text.start);
}

squall_status merged_files_create(arena *memory, const settings *config,
                                  const standard_model *model, const pdf_set *pdf,
                                  const shower *radiation, event_source *source,
                                  const merging **out, squall_error *err)
{
    file_request request = {.config = config, .model = model, .pdf = pdf, .radiation = radiation};
    for (int k = 0; lhe_source_header(source, k); k++)
        add_facts(&request.facts, lhe_source_header(source, k));
    arena scratch = {0};
    event_source preview;
    request.preview = lhe_source_has_pipe(config) ? NULL : &preview;
    squall_status status =
        request.preview ? lhe_source_create(&scratch, config, model, &preview, err) : SQUALL_OK;
    if (status == SQUALL_OK)
        status = merging_of_file(memory, &request, source, out, err);
    arena_free(&scratch);
    return status;
}
