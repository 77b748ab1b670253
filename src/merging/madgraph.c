/* madgraph.c: the processes in MadGraph's header, such as "add process p p > l+ l- j QED=2 @2". */
#include "merging/file.h"

#include <strings.h>

static const char SPACES[] = " \t\r";

static bool is_jet(const char *word, size_t length)
{
    if (length == 2 && word[1] == '~')
        return strchr("udsc", word[0]) != NULL;
    return length == 1 && strchr("jpgudsc", word[0]) != NULL;
}

int file_count_jets(const char *process_text)
{
    const char *at = process_text + strcspn(process_text, ">");
    int jets = 0;
    for (at += *at == '>'; *(at += strspn(at, SPACES)) && *at != ',';) {
        const size_t length = strcspn(at, " \t\r,");
        jets += is_jet(at, length);
        at += length;
    }
    return jets;
}

/* Keeps the particles and decays of a line, without its orders, exclusions and number. */
static void copy_process(const char *line, char text[MERGING_PROCESS_ROOM])
{
    size_t used = 0;
    bool excluding = false;
    while (*(line += strspn(line, SPACES)) && !strchr("\n#@[", *line)) {
        const size_t length = *line == ',' ? 1 : strcspn(line, " \t\r\n,#@[");
        excluding = *line != ',' && (excluding || *line == '/' || *line == '$');
        if (!excluding && !memchr(line, '=', length) && used + length + 2 < MERGING_PROCESS_ROOM) {
            memcpy(text + used, line, length);
            used += length;
            text[used++] = ' ';
        }
        line += length;
    }
    text[used - (used > 0)] = '\0';
}

static const char *after_command(const char *line)
{
    static const char *const COMMANDS[] = {"generate ", "add process "};
    for (int i = 0; i < COUNT_OF(COMMANDS); i++)
        if (strncasecmp(line, COMMANDS[i], strlen(COMMANDS[i])) == 0)
            return line + strlen(COMMANDS[i]);
    return NULL;
}

void file_facts_read_processes(file_facts *facts, const char *header)
{
    for (const char *line = header; *(line += strspn(line, " \t\r\n"));
         line += strcspn(line, "\n")) {
        const char *rest = after_command(line);
        char text[MERGING_PROCESS_ROOM] = "";
        if (rest)
            copy_process(rest, text);
        if (!strchr(text, '>'))
            continue;
        const int jets = file_count_jets(text);
        if (!*facts->process || jets < facts->fewest_jets) {
            memcpy(facts->process, text, sizeof text);
            facts->fewest_jets = jets;
        }
        facts->most_jets = jets > facts->most_jets ? jets : facts->most_jets;
    }
}
