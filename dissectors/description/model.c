#include "dissectors/description/model.h"

#include <string.h>

const struct code *table_code(const struct table *table, int64_t value)
{
    size_t low = 0;
    size_t high = table != NULL ? table->count : 0;
    while (low < high) {
        const struct code *middle = &table->codes[(low + high) / 2];
        if (value < middle->range.first) {
            high = (low + high) / 2;
        } else if (value > middle->range.last) {
            low = (low + high) / 2 + 1;
        } else {
            return middle;
        }
    }
    return NULL;
}

const char *table_text(const struct table *table, int64_t value)
{
    const struct code *code = table_code(table, value);
    return code != NULL ? code->text : NULL;
}

const void *description_find(const struct description *description, enum definition_kind kind,
                             const char *name)
{
    for (size_t i = 0; i < description->scope_count; i++) {
        const struct definition *definition = description->scope[i]->definitions[kind];
        for (; definition != NULL; definition = definition->next) {
            if (strcmp(definition->name, name) == 0) {
                return definition->thing;
            }
        }
    }
    return NULL;
}

/* The first command whose number is not below this one. */
static size_t first_from(const struct description *description, int64_t number)
{
    size_t low = 0;
    size_t high = description->command_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (description->commands[middle].number < number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const struct described_command *description_command(const struct description *description,
                                                    int64_t number, int sub, bool *has_subs)
{
    *has_subs = false;
    for (size_t i = 0; i < description->scope_count && !*has_subs; i++) {
        const struct description *part = description->scope[i];
        for (size_t at = first_from(part, number);
             at < part->command_count && part->commands[at].number == number; at++) {
            *has_subs = part->commands[at].sub != NO_SUB;
            if (!*has_subs || part->commands[at].sub == sub) {
                return &part->commands[at];
            }
        }
    }
    return NULL;
}
