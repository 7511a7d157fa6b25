#include "dissectors/description/builder.h"

#include "core/message.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 65536, MAX_STRING_LENGTH = 1024 };

struct block {
    struct block *next;
    size_t used, size;
    alignas(max_align_t) char bytes[];
};

void store_free(struct store *store)
{
    xmlDictFree(store->strings);
    while (store->blocks != NULL) {
        struct block *next = store->blocks->next;
        free(store->blocks);
        store->blocks = next;
    }
}

void *store_allocate(struct store *store, size_t count, size_t size)
{
    size_t needed = (count * size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    struct block *block = store->blocks;
    if (block == NULL || block->size - block->used < needed) {
        size_t block_size = needed > BLOCK_SIZE ? needed : BLOCK_SIZE;
        block = allocate(1, sizeof *block + block_size);
        block->size = block_size;
        block->next = store->blocks;
        store->blocks = block;
    }
    block->used += needed;
    return block->bytes + block->used - needed;
}

const char *store_string(struct store *store, const char *string)
{
    static const char blanks[] = " \t\r\n";
    char buffer[MAX_STRING_LENGTH];
    struct text text = TEXT_ON(buffer);
    for (size_t length; *(string += strspn(string, blanks)) != '\0'; string += length) {
        length = strcspn(string, blanks);
        text_item(&text, 0, " ", "");
        text_utf8(&text, (const uint8_t *)string, length);
    }
    store->strings = store->strings != NULL ? store->strings : xmlDictCreate();
    const xmlChar *interned = xmlDictLookup(store->strings, (xmlChar *)buffer, (int)text.length);
    return interned != NULL ? (const char *)interned : "";
}

/* With no DTD there are no entities, so the value is the attribute's one text node. */
static const char *raw_attribute(const xmlNode *node, const char *name)
{
    for (const xmlAttr *attribute = node->properties; attribute != NULL;
         attribute = attribute->next) {
        if (attribute->name[0] == (xmlChar)name[0] &&
            strcmp((const char *)attribute->name, name) == 0) {
            return attribute->children != NULL ? (const char *)attribute->children->content : "";
        }
    }
    return NULL;
}

const char *store_attribute(struct store *store, const xmlNode *node, const char *name)
{
    const char *value = raw_attribute(node, name);
    return value != NULL ? store_string(store, value) : NULL;
}

void builder_fail(struct builder *builder, const xmlNode *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!builder->failed) {
        message_at(builder->description->path, xmlGetLineNo(node), format, arguments);
    }
    va_end(arguments);
    builder->failed = true;
}

bool node_is(const xmlNode *node, const char *name)
{
    return strcmp((const char *)node->name, name) == 0;
}

size_t node_count(xmlNode *parent, const char *name)
{
    size_t count = 0;
    for (xmlNode *node = xmlFirstElementChild(parent); node != NULL;
         node = xmlNextElementSibling(node)) {
        count += node_is(node, name);
    }
    return count;
}

const char *attribute_text(struct builder *builder, const xmlNode *node, const char *name)
{
    return store_attribute(builder->store, node, name);
}

static int64_t read_number(const char **at)
{
    char *end;
    *at += strspn(*at, " \t\r\n");
    /* Only a mask can have bit 63 set, and its reader casts it back. */
    int64_t number = (int64_t)strtoull(*at, &end, (*at)[0] == '0' && (*at)[1] == 'x' ? 16 : 10);
    *at = end;
    return number;
}

int64_t attribute_number(const xmlNode *node, const char *name, int64_t absent)
{
    const char *value = raw_attribute(node, name);
    return value != NULL ? read_number(&value) : absent;
}

struct decimal attribute_decimal(const xmlNode *node, const char *name)
{
    const char *value = raw_attribute(node, name);
    struct decimal number = {0, 0};
    if (value != NULL) {
        decimal_parse((const uint8_t *)value, strlen(value), &number);
    }
    return number;
}

const char *node_text(struct builder *builder, const xmlNode *node)
{
    xmlChar *content = xmlNodeGetContent(node);
    const char *text = store_string(builder->store, content != NULL ? (const char *)content : "");
    xmlFree(content);
    return text;
}

bool attribute_flag(struct builder *builder, const xmlNode *node, const char *name, bool absent)
{
    const char *value = attribute_text(builder, node, name);
    return value != NULL ? value[0] == 't' || value[0] == '1' : absent;
}

unsigned attribute_choice(struct builder *builder, const xmlNode *node, const char *name,
                          const char *const choices[], size_t count)
{
    const char *value = attribute_text(builder, node, name);
    if (value == NULL) {
        return 0;
    }
    char buffer[400];
    struct text known = TEXT_ON(buffer);
    for (size_t i = 0; i < count; i++) {
        if (choices[i] != NULL && strcmp(choices[i], value) == 0) {
            return (unsigned)i;
        }
    }
    for (size_t i = 0; i < count; i++) {
        text_item(&known, 0, ", ", choices[i] != NULL ? choices[i] : "");
    }
    builder_fail(builder, node, "%s '%s' is not known; choose from %s", name, value, buffer);
    return 0;
}

const struct range *attribute_ranges(struct builder *builder, const xmlNode *node, const char *name,
                                     size_t *count)
{
    const char *at = raw_attribute(node, name);
    *count = 0;
    if (at == NULL) {
        return NULL;
    }
    struct range *ranges = store_allocate(builder->store, strlen(at) / 2 + 1, sizeof *ranges);
    while (is_digit(*(at += strspn(at, " \t\r\n")))) {
        struct range *range = &ranges[(*count)++];
        range->first = range->last = read_number(&at);
        if (*at == '-') {
            at++;
            range->last = read_number(&at);
        }
        if (range->last < range->first) {
            builder_fail(builder, node, "the range in '%s' runs backwards", name);
        }
    }
    return ranges;
}

static const char *kind_word(enum definition_kind kind)
{
    return kind == DEFINES_TABLE    ? "table"
           : kind == DEFINES_LAYOUT ? "layout"
           : kind == DEFINES_VIEW   ? "view"
                                    : "set of parameters";
}

const void *attribute_definition(struct builder *builder, const xmlNode *node, const char *name,
                                 enum definition_kind kind)
{
    const char *wanted = attribute_text(builder, node, name);
    const void *thing =
        wanted != NULL ? description_find(builder->description, kind, wanted) : NULL;
    if (wanted != NULL && thing == NULL) {
        builder_fail(builder, node,
                     "there is no %s '%s'; define it above, or name its description in 'uses'",
                     kind_word(kind), wanted);
    }
    return thing;
}

void builder_define(struct builder *builder, const xmlNode *node, enum definition_kind kind,
                    const char *name, const void *thing)
{
    const struct definition **list = &builder->description->definitions[kind];
    bool unique = kind < DEFINES_FIELD;
    for (const struct definition *old = *list; unique && old != NULL; old = old->next) {
        if (old->name == name) {
            builder_fail(builder, node, "the %s '%s' is defined at line %ld already",
                         kind_word(kind), name, old->line);
        }
    }
    struct definition *definition = store_allocate(builder->store, 1, sizeof *definition);
    *definition = (struct definition){name, thing, xmlGetLineNo(node), *list};
    *list = definition;
}
