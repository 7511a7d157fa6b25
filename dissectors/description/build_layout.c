/* Building tables and layouts from their XML. */
#include "dissectors/description/builder.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_LAYOUT = 12, HEAVIEST_LAYOUT = 20000 };

static const char *const class_names[CLASSES] = {
    [CLASS_INFO] = "info",
    [CLASS_CHECK] = "check",
    [CLASS_RANGE] = "range",
    [CLASS_MAINTENANCE] = "maintenance",
    [CLASS_SPECIFICATION] = "specification",
    [CLASS_FAILURE] = "failure",
};

static const char *const role_names[ROLES] = {
    [ROLE_VARIABLE] = "variable", [ROLE_CLASSIFICATION] = "classification",
    [ROLE_UNIT] = "unit",         [ROLE_VALUE] = "value",
    [ROLE_TAG] = "tag",           [ROLE_LONG_TAG] = "long-tag",
    [ROLE_ADDRESS] = "address",   [ROLE_QUALITY] = "quality",
};

static const char *const special_names[SPECIALS] = {
    [SPECIAL_IDENTITY] = "identity",
    [SPECIAL_SUB_DEVICE] = "sub-device",
    [SPECIAL_AGGREGATE] = "aggregate",
};

/* The first is the default. A size of 0 is given by the field. */
static const struct {
    const char *name;
    enum data_type type;
    size_t size;
} types[] = {
    {"u8", TYPE_UNSIGNED, 1},   {"u16", TYPE_UNSIGNED, 2}, {"u24", TYPE_UNSIGNED, 3},
    {"u32", TYPE_UNSIGNED, 4},  {"u48", TYPE_UNSIGNED, 6}, {"s8", TYPE_SIGNED, 1},
    {"s16", TYPE_SIGNED, 2},    {"s32", TYPE_SIGNED, 4},   {"float", TYPE_FLOAT, 4},
    {"packed", TYPE_PACKED, 0}, {"text", TYPE_TEXT, 0},    {"bytes", TYPE_BYTES, 0},
    {"date", TYPE_DATE, 3},     {"time", TYPE_TIME, 4},    {"duration", TYPE_DURATION, 4},
};

static int compare_codes(const void *a, const void *b)
{
    int64_t first_a = ((const struct code *)a)->range.first;
    int64_t first_b = ((const struct code *)b)->range.first;
    return (first_a > first_b) - (first_a < first_b);
}

static struct code build_code(struct builder *builder, const xmlNode *node)
{
    size_t count;
    xmlChar *content = xmlNodeGetContent(node);
    struct code code = {
        .range = *attribute_ranges(builder, node, "value", &count),
        .text = store_string(builder->store, content != NULL ? (const char *)content : ""),
        .unit = attribute_text(builder, node, "unit"),
        .class = attribute_choice(builder, node, "class", class_names, CLASSES),
    };
    xmlFree(content);
    return code;
}

const struct table *build_table(struct builder *builder, xmlNode *parent, const char *entry_name)
{
    size_t count = node_count(parent, entry_name);
    if (count == 0) {
        return NULL;
    }
    struct code *codes = store_allocate(builder->store, count, sizeof *codes);
    struct table *table = store_allocate(builder->store, 1, sizeof *table);
    for (xmlNode *node = xmlFirstElementChild(parent); node != NULL;
         node = xmlNextElementSibling(node)) {
        if (node_is(node, entry_name)) {
            codes[table->count++] = build_code(builder, node);
        }
    }
    qsort(codes, count, sizeof *codes, compare_codes);
    for (size_t i = 1; i < count; i++) {
        if (codes[i].range.first <= codes[i - 1].range.last) {
            builder_fail(builder, parent, "the value %lld has two meanings: '%s' and '%s'",
                         (long long)codes[i].range.first, codes[i - 1].text, codes[i].text);
        }
    }
    table->codes = codes;
    return table;
}

static const char *qualified(struct builder *builder, const char *prefix, const char *name)
{
    char buffer[256];
    struct text text = TEXT_ON(buffer);
    text_add(&text, prefix);
    text_char(&text, '.');
    text_add(&text, name);
    return strchr(name, '.') != NULL ? name : store_string(builder->store, buffer);
}

static const char *build_reference(struct builder *builder, const xmlNode *node,
                                   const char *attribute)
{
    const char *name = attribute_text(builder, node, attribute);
    if (name != NULL) {
        name = qualified(builder, builder->description->prefix, name);
        builder_define(builder, node, REFERS_TO_FIELD, name, NULL);
    }
    return name;
}

/* "set_point" is labelled "Set point". */
static const char *label_from(struct builder *builder, const char *name)
{
    char buffer[128];
    TEXT_COPY(buffer, strrchr(name, '.') + 1);
    for (char *at = buffer; (at = strchr(at, '_')) != NULL;) {
        *at = ' ';
    }
    buffer[0] = (char)toupper((unsigned char)buffer[0]);
    return store_string(builder->store, buffer);
}

/* "Set point" is "set point" in a sentence, while "PV", "Po1" and "Pn" stay as they are. */
static const char *brief_from(struct builder *builder, const char *label)
{
    char buffer[1024];
    TEXT_COPY(buffer, label);
    size_t word = strcspn(buffer, " ,-");
    bool plain_word = word > 0 && strspn(buffer + 1, "abcdefghijklmnopqrstuvwxyz") == word - 1;
    if (plain_word && (word > 2 || buffer[0] != 'P')) {
        buffer[0] = (char)tolower((unsigned char)buffer[0]);
    }
    return store_string(builder->store, buffer);
}

static void build_names(struct builder *builder, const xmlNode *node, const char *prefix,
                        struct item *item)
{
    const char *label = attribute_text(builder, node, "label");
    const char *brief = attribute_text(builder, node, "short");
    item->name.name = qualified(builder, prefix, attribute_text(builder, node, "name"));
    item->name.label = label != NULL ? label : label_from(builder, item->name.name);
    item->brief = brief != NULL ? brief : brief_from(builder, item->name.label);
    item->hidden = !attribute_flag(builder, node, "show", true);
    builder_define(builder, node, DEFINES_FIELD, item->name.name, item);
}

static void build_meaning(struct builder *builder, xmlNode *node, struct item *item)
{
    const struct table *own = build_table(builder, node, "code");
    const char *scale = attribute_text(builder, node, "scale");
    item->table = attribute_definition(builder, node, "table", DEFINES_TABLE);
    if (own != NULL && item->table != NULL) {
        builder_fail(builder, node, "give either 'table' or <code> children, not both");
    }
    item->table = own != NULL ? own : item->table;
    if (scale != NULL) {
        decimal_parse((const uint8_t *)scale, strlen(scale), &item->scale);
    }
    item->unit = attribute_text(builder, node, "unit");
    item->hex = attribute_flag(builder, node, "hex",
                               node_count(node, "bit") + node_count(node, "part") > 0);
    item->remember = attribute_flag(builder, node, "remember", false);
    item->role = attribute_choice(builder, node, "role", role_names, ROLES);
    item->index = (int)(attribute_number(node, "index", -1) % 65536);
}

static void build_bits_and_parts(struct builder *builder, xmlNode *parent, struct item *field)
{
    size_t count = node_count(parent, "bit") + node_count(parent, "part");
    struct item *item = store_allocate(builder->store, count, sizeof *item);
    field->children = (struct layout){.items = item, .count = count, .weight = count};
    for (xmlNode *node = xmlFirstElementChild(parent); node != NULL;
         node = xmlNextElementSibling(node)) {
        if (node_is(node, "code")) {
            continue;
        }
        item->kind = node_is(node, "bit") ? ITEM_BIT : ITEM_PART;
        item->mask = (uint64_t)attribute_number(node, "mask", 0);
        item->class = attribute_choice(builder, node, "class", class_names, CLASSES);
        build_names(builder, node,
                    item->kind == ITEM_BIT ? field->name.name : builder->description->prefix, item);
        build_meaning(builder, node, item);
        if (!is_integer_type(field->type)) {
            builder_fail(builder, node, "only an integer field can have bits and parts");
        } else if (item->mask == 0 || item->mask >> bits_of(field) != 0) {
            builder_fail(builder, node, "the mask 0x%llX is not within the field's %u bits",
                         (unsigned long long)item->mask, bits_of(field));
        }
        item++;
    }
}

static void build_type(struct builder *builder, const xmlNode *node, struct item *item)
{
    const char *name = attribute_text(builder, node, "type");
    size_t index = COUNT(types) - 1;
    while (index > 0 && (name == NULL || strcmp(types[index].name, name) != 0)) {
        index--;
    }
    item->type = types[index].type;
    item->size = (size_t)attribute_number(node, "size", (int64_t)types[index].size);
    item->count = (size_t)attribute_number(node, "count", 0);
    if (types[index].size != 0 && item->size != types[index].size) {
        builder_fail(builder, node, "a %s has %zu byte%s; for an array, use 'count'",
                     types[index].name, types[index].size, types[index].size == 1 ? "" : "s");
    }
    if (item->type == TYPE_PACKED && item->size % 3 != 0) {
        builder_fail(builder, node, "'size' counts bytes, three for every four packed characters");
    }
    if (item->count > 0 && item->size == 0) {
        builder_fail(builder, node, "the members of an array need a 'size'");
    }
}

static void build_field(struct builder *builder, xmlNode *node, struct item *item)
{
    item->kind = ITEM_FIELD;
    build_names(builder, node, builder->description->prefix, item);
    build_type(builder, node, item);
    build_meaning(builder, node, item);
    item->unit_from = build_reference(builder, node, "unit-from");
    item->unit_table = attribute_definition(builder, node, "unit-table", DEFINES_TABLE);
    item->scale_from = build_reference(builder, node, "scale-from");
    item->secret = attribute_flag(builder, node, "secret", false);
    if (item->table != NULL && !is_integer_type(item->type)) {
        builder_fail(builder, node, "only an integer field can have codes");
    }
    build_bits_and_parts(builder, node, item);
}

static void build_when(struct builder *builder, xmlNode *node, struct item *item)
{
    item->kind = ITEM_WHEN;
    item->subject = build_reference(builder, node, "field");
    item->mask = (uint64_t)attribute_number(node, "mask", 0);
    item->ranges =
        attribute_ranges(builder, node, item->subject != NULL ? "is" : "left", &item->range_count);
    size_t attributes = 0;
    for (const xmlAttr *attribute = node->properties; attribute != NULL;
         attribute = attribute->next) {
        attributes++;
    }
    if (attributes != (item->subject != NULL ? 2 : 1) ||
        (item->range_count == 0 && (item->mask == 0 || item->subject == NULL))) {
        builder_fail(builder, node,
                     "<when> takes 'field' with 'is' or 'mask', or else 'left' alone");
    }
    item->children = build_layout(builder, node, NULL);
}

static void build_repeat(struct builder *builder, xmlNode *node, struct item *item)
{
    item->kind = ITEM_REPEAT;
    build_names(builder, node, builder->description->prefix, item);
    item->count = (size_t)attribute_number(node, "count", 0);
    item->most = (size_t)attribute_number(node, "most", 0);
    item->subject = build_reference(builder, node, "count-from");
    if (item->count > 0 && item->subject != NULL) {
        builder_fail(builder, node, "give either 'count' or 'count-from', not both");
    }
    item->children = build_layout(builder, node, NULL);
}

static void build_item(struct builder *builder, xmlNode *node, struct item *item)
{
    if (node_is(node, "field")) {
        build_field(builder, node, item);
    } else if (node_is(node, "when")) {
        build_when(builder, node, item);
    } else if (node_is(node, "repeat")) {
        build_repeat(builder, node, item);
    } else if (node_is(node, "use")) {
        const struct layout *used = attribute_definition(builder, node, "layout", DEFINES_LAYOUT);
        item->kind = ITEM_USE;
        item->children = used != NULL ? *used : item->children;
    } else if (node_is(node, "special")) {
        item->kind = ITEM_SPECIAL;
        item->special = attribute_choice(builder, node, "name", special_names, SPECIALS);
    } else {
        item->kind = ITEM_MAY_END;
    }
}

static size_t least_size_of(const struct item *item)
{
    switch (item->kind) {
    case ITEM_FIELD:
        return item->size * (item->count > 0 ? item->count : 1);
    case ITEM_USE:
        return item->children.least_size;
    case ITEM_REPEAT:
        return item->children.least_size * item->count;
    default:
        return 0;
    }
}

static void measure(struct builder *builder, const xmlNode *node, struct layout *layout)
{
    bool required = true;
    for (const struct item *item = layout->items; item < layout->items + layout->count; item++) {
        required = required && item->kind != ITEM_MAY_END;
        layout->least_size =
            smaller(layout->least_size + (required ? least_size_of(item) : 0), UINT16_MAX);
        layout->weight += 1 + item->children.weight;
        layout->depth =
            item->children.depth >= layout->depth ? item->children.depth + 1 : layout->depth;
        layout->has_secret = layout->has_secret || item->secret || item->children.has_secret;
    }
    if (layout->depth > DEEPEST_LAYOUT || layout->weight > HEAVIEST_LAYOUT) {
        builder_fail(builder, node,
                     "this layout nests more than %d deep or expands to more than %d items",
                     DEEPEST_LAYOUT, HEAVIEST_LAYOUT);
        *layout = (struct layout){0};
    }
}

struct layout build_layout(struct builder *builder, xmlNode *parent, const struct layout *before)
{
    struct item *items =
        store_allocate(builder->store, xmlChildElementCount(parent) + 1, sizeof *items);
    struct layout layout = {.items = items};
    if (before != NULL) {
        items[layout.count++] = (struct item){.kind = ITEM_USE, .children = *before};
    }
    for (xmlNode *node = xmlFirstElementChild(parent); node != NULL;
         node = xmlNextElementSibling(node)) {
        build_item(builder, node, &items[layout.count++]);
    }
    measure(builder, parent, &layout);
    return layout;
}
