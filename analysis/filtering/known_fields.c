#include "analysis/filtering/known_fields.h"

#include "core/message.h"

#include <stdlib.h>
#include <string.h>

/* Gives their number, and stores them unless `names` is NULL. */
static size_t gather(struct catalog *catalog, struct field_name *names)
{
    size_t count;
    const struct field_name *const *built_in = field_names(&count);
    for (size_t i = 0; i < count && names != NULL; i++) {
        names[i] = *built_in[i];
    }
    const struct catalog_entry *entry;
    for (size_t i = 0; (entry = catalog_entry(catalog, i)) != NULL; i++) {
        const struct description *description = catalog_find(catalog, entry->name);
        const struct definition *field =
            description != NULL ? description->definitions[DEFINES_FIELD] : NULL;
        for (; field != NULL; field = field->next, count++) {
            if (names != NULL) {
                const struct item *item = field->thing;
                names[count] = item->name;
                names[count].holds_text = item->kind == ITEM_FIELD && item->type >= TYPE_PACKED &&
                                          item->type <= TYPE_TIME;
            }
        }
    }
    return count;
}

static int compare_names(const void *a, const void *b)
{
    const struct field_name *name_a = a;
    const struct field_name *name_b = b;
    int order = strcmp(name_a->name, name_b->name);
    return order != 0 ? order : strcmp(name_a->label, name_b->label);
}

struct field_name *known_fields(struct catalog *catalog, size_t *count)
{
    struct field_name *names = allocate(gather(catalog, NULL), sizeof *names);
    size_t total = gather(catalog, names);
    qsort(names, total, sizeof *names, compare_names);
    *count = 0;
    for (size_t i = 0; i < total; i++) {
        if (*count == 0 || strcmp(names[*count - 1].name, names[i].name) != 0) {
            names[(*count)++] = names[i];
        }
    }
    return names;
}
