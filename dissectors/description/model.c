#include "dissectors/description/model.h"

#include <stdlib.h>
#include <string.h>

int64_t number_of_id(const uint8_t *id, size_t length)
{
    int64_t number = 0;
    for (size_t i = 0; i < smaller(length, 7); i++) {
        number = number << 8 | id[i];
    }
    return length > 0 && length <= 7 ? number : -1;
}

bool ranges_hold(const struct range *ranges, size_t count, int64_t value)
{
    for (size_t i = 0; i < count; i++) {
        if (value >= ranges[i].first && value <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

static int compare_with_parameter(const void *sought, const void *parameter)
{
    int64_t number = ((const struct parameter *)parameter)->number;
    return (*(const int64_t *)sought > number) - (*(const int64_t *)sought < number);
}

const struct parameter *parameter_numbered(const struct parameters *parameters, int64_t number)
{
    return parameters == NULL ? NULL
                              : bsearch(&number, parameters->items, parameters->count,
                                        sizeof(struct parameter), compare_with_parameter);
}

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
            if (definition->name[0] == name[0] && strcmp(definition->name, name) == 0) {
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

const struct described_command *description_commands(const struct description *description,
                                                     int64_t number, size_t *count)
{
    size_t first = first_from(description, number);
    for (*count = 0; first + *count < description->command_count &&
                     description->commands[first + *count].number == number;) {
        ++*count;
    }
    return description->commands + first;
}

const struct described_command *description_command(const struct description *description,
                                                    int64_t number, int sub, bool *has_subs)
{
    *has_subs = false;
    for (size_t i = 0; i < description->scope_count && !*has_subs; i++) {
        size_t count;
        const struct described_command *command =
            description_commands(description->scope[i], number, &count);
        for (; count > 0; count--, command++) {
            *has_subs = command->sub != NO_SUB;
            if (!*has_subs || command->sub == sub) {
                return command;
            }
        }
    }
    return NULL;
}

const struct parameter *description_parameter(const struct description *description,
                                              const char *set, int64_t number)
{
    const struct parameter *found = NULL;
    for (size_t i = 0; i < description->scope_count && found == NULL; i++) {
        found = parameter_numbered(description_find(description->scope[i], DEFINES_PARAMETERS, set),
                                   number);
    }
    return found;
}

const char *description_text(const struct description *description, const char *table,
                             int64_t value)
{
    const char *found = NULL;
    for (size_t i = 0; i < description->scope_count && found == NULL; i++) {
        found = table_text(description_find(description->scope[i], DEFINES_TABLE, table), value);
    }
    return found;
}
