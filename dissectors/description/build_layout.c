/* Building layouts from their XML. */
#include "dissectors/description/builder.h"

#include <string.h>

enum { MAX_LAYOUT_DEPTH = 12, MAX_LAYOUT_ITEMS = 20000 };

static const char *const special_names[SPECIALS] = {
    [SPECIAL_IDENTITY] = "identity",
    [SPECIAL_SUB_DEVICE] = "sub-device",
    [SPECIAL_AGGREGATE] = "aggregate",
    [SPECIAL_PARAMETERS] = "parameters",
};

static void build_when(struct builder *builder, xmlNode *node, struct item *item)
{
    item->kind = ITEM_WHEN;
    item->subject = build_reference(builder, node, "field");
    item->mask = (uint64_t)attribute_number(node, "mask", 0);
    item->byte = (size_t)attribute_number(node, "byte", 0);
    bool tests_value = item->subject != NULL || item->byte > 0;
    item->ranges = attribute_ranges(builder, node, tests_value ? "is" : "left", &item->range_count);
    size_t attributes = 0;
    for (const xmlAttr *attribute = node->properties; attribute != NULL;
         attribute = attribute->next) {
        attributes++;
    }
    if (attributes != (tests_value ? 2 : 1) ||
        (item->range_count == 0 && (item->mask == 0 || !tests_value))) {
        builder_fail(builder, node,
                     "<when> takes 'field' or 'byte' with 'is' or 'mask', or else 'left' alone");
    }
    item->children = build_layout(builder, node, NULL);
}

static void build_repeat(struct builder *builder, xmlNode *node, struct item *item)
{
    item->kind = ITEM_REPEAT;
    build_names(builder, node, builder->description->prefix, item);
    item->count = (size_t)attribute_number(node, "count", 0);
    item->max_count = (size_t)attribute_number(node, "most", 0);
    item->subject = build_reference(builder, node, "count-from");
    item->first = (size_t)attribute_number(node, "first", 1);
    item->used_from = build_reference(builder, node, "used-from");
    if (item->count > 0 && item->subject != NULL) {
        builder_fail(builder, node, "give either 'count' or 'count-from', not both");
    }
    item->children = build_layout(builder, node, NULL);
}

static void build_show(struct builder *builder, const xmlNode *node, struct item *item)
{
    item->kind = ITEM_SHOW;
    item->subject = build_reference(builder, node, "field");
    const struct item *field = description_find(builder->description, DEFINES_FIELD, item->subject);
    if (field == NULL || field->secret) {
        builder_fail(builder, node, "<show> needs a field that stands before it and is not secret");
        return;
    }
    item->brief = field->brief;
}

static void build_item(struct builder *builder, xmlNode *node, struct item *item)
{
    if (node_is(node, "field")) {
        build_field(builder, node, item, false);
    } else if (node_is(node, "when")) {
        build_when(builder, node, item);
    } else if (node_is(node, "repeat")) {
        build_repeat(builder, node, item);
    } else if (node_is(node, "show")) {
        build_show(builder, node, item);
    } else if (node_is(node, "use")) {
        const struct layout *used = attribute_definition(builder, node, "layout", DEFINES_LAYOUT);
        item->kind = ITEM_USE;
        item->children = used != NULL ? *used : item->children;
    } else if (node_is(node, "literal")) {
        item->kind = ITEM_LITERAL;
        item->literal = node_text(builder, node);
        item->size = strlen(item->literal);
    } else if (node_is(node, "special")) {
        item->kind = ITEM_SPECIAL;
        item->special = attribute_choice(builder, node, "name", special_names, SPECIALS);
    } else {
        item->kind = ITEM_MAY_END;
    }
}

static size_t min_length_of(const struct item *item)
{
    switch (item->kind) {
    case ITEM_LITERAL:
    case ITEM_FIELD:
        return item->size * (item->count > 0 ? item->count : 1);
    case ITEM_USE:
        return item->children.min_length;
    case ITEM_REPEAT:
        return item->children.min_length * item->count;
    default:
        return 0;
    }
}

static void measure(struct builder *builder, const xmlNode *node, struct layout *layout)
{
    bool required = true;
    for (const struct item *item = layout->items; item < layout->items + layout->count; item++) {
        required = required && item->kind != ITEM_MAY_END;
        layout->min_length =
            min_size(layout->min_length + (required ? min_length_of(item) : 0), UINT16_MAX);
        layout->expanded_count += 1 + item->children.expanded_count;
        layout->depth =
            item->children.depth >= layout->depth ? item->children.depth + 1 : layout->depth;
        layout->has_secret = layout->has_secret || item->secret || item->children.has_secret;
    }
    if (layout->depth > MAX_LAYOUT_DEPTH || layout->expanded_count > MAX_LAYOUT_ITEMS) {
        builder_fail(builder, node,
                     "this layout nests more than %d deep or expands to more than %d items",
                     MAX_LAYOUT_DEPTH, MAX_LAYOUT_ITEMS);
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
