/* What the parts of the loader share: memory, attributes, names and error messages. */
#ifndef DISSECTORS_DESCRIPTION_BUILDER_H
#define DISSECTORS_DESCRIPTION_BUILDER_H

#include "dissectors/description/model.h"

#include <libxml/tree.h>

/* Owns the memory of all descriptions, until the catalog is freed. It starts as zeros. */
struct store {
    xmlDictPtr strings;
    struct block *blocks;
};

void store_free(struct store *store);
void *store_allocate(struct store *store, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* Printable, with runs of white space as one space, and interned. */
const char *store_string(struct store *store, const char *string);

/* NULL if the element does not have it. */
const char *store_attribute(struct store *store, const xmlNode *node, const char *name);

/* Like a cursor, a builder remembers a failure, so that its users need few error branches. */
struct builder {
    struct store *store;
    struct description *description;
    bool failed;
};

void builder_fail(struct builder *builder, const xmlNode *node, const char *format, ...)
    PRINTF_LIKE(3, 4);

bool node_is(const xmlNode *node, const char *name);
const char *node_text(struct builder *builder, const xmlNode *node);
size_t node_count(xmlNode *parent, const char *name);

const char *attribute_text(struct builder *builder, const xmlNode *node, const char *name);
int64_t attribute_number(const xmlNode *node, const char *name, int64_t absent);
struct decimal attribute_decimal(const xmlNode *node, const char *name); /* zero if absent */
bool attribute_flag(struct builder *builder, const xmlNode *node, const char *name, bool absent);

/* The index of its value among `choices`, whose NULL entries are skipped; 0 if it is absent. */
unsigned attribute_choice(struct builder *builder, const xmlNode *node, const char *name,
                          const char *const choices[], size_t count);

/* A list such as "1 4-6". */
const struct range *attribute_ranges(struct builder *builder, const xmlNode *node, const char *name,
                                     size_t *count);

/* The table or layout that the attribute names. */
const void *attribute_definition(struct builder *builder, const xmlNode *node, const char *name,
                                 enum definition_kind kind);

void builder_define(struct builder *builder, const xmlNode *node, enum definition_kind kind,
                    const char *name, const void *thing);

/* Builds from an element's children. A table from none is NULL. */
const struct table *build_table(struct builder *builder, xmlNode *parent, const char *entry_name);
struct layout build_layout(struct builder *builder, xmlNode *parent, const struct layout *before);

const struct parameters *build_parameters(struct builder *builder, xmlNode *parent);

const struct object_view *build_view(struct builder *builder, xmlNode *node);

/* With `is_parameter`, channels are left to build_channel(), and the default type is u16. */
void build_field(struct builder *builder, xmlNode *node, struct item *item, bool is_parameter);
void build_names(struct builder *builder, const xmlNode *node, const char *prefix,
                 struct item *item);
const char *build_reference(struct builder *builder, const xmlNode *node, const char *attribute);

/* Copies a field, with the channel's number after its name. */
void build_channel(struct builder *builder, const xmlNode *node, const struct item *field,
                   size_t channel, struct item *copy);

/* The description's name and scope are filled in already. False after a message. */
bool build_description(struct store *store, struct description *description, xmlNode *root);

#endif
