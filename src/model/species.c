#include "model/species.h"

#include <stdio.h>
#include <string.h>

extern const char data_particles[];

enum { COLUMNS = 11 };
static const double RANGE_IN_WIDTHS = 5.0;

static bool insert(species_table *table, species entry)
{
    if (table->size == SPECIES_MAX || species_find(table, entry.pdg))
        return false;
    entry.index = table->size;
    table->entries[table->size++] = entry;
    unsigned slot = species_slot(entry.pdg);
    while (table->slots[slot])
        slot = (slot + 1) % (1U << SPECIES_SLOT_BITS);
    table->slots[slot] = (int16_t)table->size;
    return true;
}

static bool insert_pair(species_table *table, species entry, const char *anti_name)
{
    if (!insert(table, entry))
        return false;
    if (entry.anti_pdg == entry.pdg)
        return true;
    entry.anti_pdg = entry.pdg;
    entry.pdg = -entry.pdg;
    entry.charge3 = -entry.charge3;
    entry.colour = abs(entry.colour) == 3 ? -entry.colour : entry.colour;
    snprintf(entry.name, sizeof entry.name, "%s", anti_name);
    return insert(table, entry);
}

/* The columns are: code, name, antiname, 3 Q, 2 J + 1, colour, mass, width, its range, c tau. */
static bool add_row(species_table *table, char *line)
{
    char *rest, *words[COLUMNS];
    double numbers[COLUMNS];
    for (int i = 0; i < COLUMNS; i++) {
        words[i] = strtok_r(i == 0 ? line : NULL, " ", &rest);
        if (!words[i])
            return false;
        char *end;
        numbers[i] = strtod(words[i], &end);
        const bool is_name = i == 1 || i == 2;
        if (is_name ? strlen(words[i]) >= sizeof table->entries[0].name : *end != '\0')
            return false;
    }
    const bool own_anti = strcmp(words[2], "-") == 0;
    const int pdg = (int)numbers[0];
    species entry = {.pdg = pdg,
                     .anti_pdg = own_anti ? pdg : -pdg,
                     .charge3 = (int)numbers[3],
                     .spin_states = (int)numbers[4],
                     .colour = (int)numbers[5],
                     .mass = numbers[6],
                     .width = numbers[7],
                     .mass_min = numbers[7] > 0.0 ? numbers[8] : numbers[6],
                     .mass_max = numbers[7] > 0.0 ? numbers[9] : numbers[6],
                     .ctau = numbers[10]};
    if (entry.mass_min > entry.mass || entry.mass_max < entry.mass + entry.width)
        return false;
    snprintf(entry.name, sizeof entry.name, "%s", words[1]);
    return insert_pair(table, entry, words[2]);
}

squall_status species_table_load(species_table *table, squall_error *err)
{
    memset(table, 0, sizeof *table);
    const char *text = data_particles;
    for (int number = 1; *text; number++) {
        char line[256];
        const int length = (int)strcspn(text, "#\n");
        snprintf(line, sizeof line, "%.*s", length, text);
        if (line[strspn(line, " ")] != '\0' && !add_row(table, line))
            return error_set(err, SQUALL_ERR_INPUT, "particles.txt:%d: bad or repeated row",
                             number);
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return SQUALL_OK;
}

const species *species_named(const species_table *table, const char *name)
{
    for (int i = 0; i < table->size; i++)
        if (strcmp(table->entries[i].name, name) == 0)
            return &table->entries[i];
    return NULL;
}

void species_set_mass(species_table *table, int pdg, double mass, double width)
{
    const int codes[2] = {pdg, species_of(table, pdg)->anti_pdg};
    for (int i = 0; i < 2; i++) {
        species *entry = &table->entries[species_of(table, codes[i])->index];
        entry->mass = mass;
        entry->width = width;
        entry->mass_min = max_of(0.0, mass - RANGE_IN_WIDTHS * width);
        entry->mass_max = mass + RANGE_IN_WIDTHS * width;
    }
}

bool species_add_new(species_table *table, species kind, double mass, double width)
{
    char anti_name[sizeof kind.name];
    snprintf(kind.name, sizeof kind.name, "%d", kind.pdg);
    snprintf(anti_name, sizeof anti_name, "%d", kind.anti_pdg);
    kind.is_new = table->has_new = true;
    kind.ctau = width > 0.0 ? HBAR_C_GEV_MM / width : INFINITY;
    if (!insert_pair(table, kind, anti_name))
        return false;
    species_set_mass(table, kind.pdg, mass, width);
    return true;
}
