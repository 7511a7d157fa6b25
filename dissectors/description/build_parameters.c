/* Building sets of parameters from their XML. */
#include "dissectors/description/builder.h"
#include "dissectors/description/registers.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_PARAMETERS = 20000 };

static const char *const access_names[] = {
    [ACCESS_READ_WRITE] = "read-write", [ACCESS_READ] = "read", [ACCESS_WRITE] = "write"};

static const char *const limits_names[] = {
    [LIMITS_INPUT] = "input", [LIMITS_SPAN] = "span", [LIMITS_SETPOINT] = "setpoint"};

static const char *const write_mode_names[] = {
    [WRITE_IN_MANUAL] = "manual", [WRITE_OUT_OF_SERVICE] = "out-of-service"};

static const struct parameters *block_of(struct builder *builder, const xmlNode *node)
{
    static const struct parameters none;
    const struct parameters *set =
        attribute_definition(builder, node, "parameters", DEFINES_PARAMETERS);
    return set != NULL ? set : &none;
}

static size_t members_of(struct builder *builder, const xmlNode *node)
{
    return node_is(node, "block") ? block_of(builder, node)->count
                                  : (size_t)attribute_number(node, "channels", 1);
}

static void build_block(struct builder *builder, const xmlNode *node,
                        const struct parameters *outer, struct parameter *members)
{
    const struct parameters *set = block_of(builder, node);
    if (set->included_by != NULL) {
        *set->included_by = outer;
    }
    const char *label = attribute_text(builder, node, "label");
    for (size_t i = 0; i < set->count; i++) {
        members[i] = set->items[i];
        members[i].number = attribute_number(node, "at", 0) +
                            attribute_number(node, "step", 1) * (set->items[i].number & UINT32_MAX);
        members[i].line = xmlGetLineNo(node);
        members[i].block = label != NULL ? label : members[i].block;
    }
}

/* From `number`, `id` or `address`. */
static int64_t number_of(struct builder *builder, const xmlNode *node)
{
    const char *id = attribute_text(builder, node, "id");
    int64_t number = attribute_number(
        node, "number", id != NULL ? number_of_id((const uint8_t *)id, strlen(id)) : -1);
    int64_t address = attribute_number(node, "address", -1);
    bool has_area = attribute_text(builder, node, "area") != NULL;
    if ((number < 0) == (address < 0)) {
        builder_fail(builder, node,
                     "a parameter needs a 'number' or an 'id', or else an 'address'");
    } else if (address >= MODBUS_ADDRESSES || (has_area && address < 0)) {
        builder_fail(builder, node, "give an 'address' from 0 to 65535");
    } else if (address >= 0) {
        enum modbus_area area =
            has_area ? attribute_choice(builder, node, "area", modbus_area_names, MODBUS_AREAS)
                     : HOLDING_REGISTERS;
        return modbus_long_number(area, (unsigned)address);
    }
    return number;
}

/* A record's members are found by their sizes, so its layout can hold nothing variable. */
static const struct layout *record_members(struct builder *builder, const xmlNode *node,
                                           struct item *item)
{
    const struct layout *layout = attribute_definition(builder, node, "layout", DEFINES_LAYOUT);
    if (layout == NULL) {
        return NULL;
    }
    bool is_fixed = layout->count > 0 && item->type == TYPE_BYTES;
    for (size_t i = 0; i < layout->count; i++) {
        is_fixed = is_fixed && layout->items[i].kind == ITEM_FIELD && layout->items[i].size > 0;
    }
    if (!is_fixed) {
        builder_fail(builder, node,
                     "'layout' needs type=\"bytes\" and a layout of only fields that have a size");
    }
    item->size = layout->min_length;
    return layout;
}

/* P1!=0  MA=0  XI>599  XV<XW */
static bool parse_condition(const char *word, struct condition *condition)
{
    size_t length = strcspn(word, "=!<>");
    const char *right = word + length;
    if (length == 0 || right[0] == '\0' || (right[0] == '!' && right[1] != '=')) {
        return false;
    }
    condition->subject = number_of_id((const uint8_t *)word, length);
    condition->relation = right[0];
    right += right[0] == '!' ? 2 : 1;
    uint32_t value;
    bool is_number = digits_parse_string(right, 10, &value);
    condition->value = is_number ? value : 0;
    condition->other = is_number ? -1 : number_of_id((const uint8_t *)right, strlen(right));
    return condition->subject >= 0 && right[0] != '\0' && strpbrk(right, "=!<>") == NULL &&
           (is_number || condition->other >= 0);
}

static void build_conditions(struct builder *builder, xmlNode *node, struct parameter *parameter)
{
    enum { MAX_CONDITIONS = 8 };
    const char *needs = attribute_text(builder, node, "needs");
    if (needs == NULL) {
        return;
    }
    struct condition *list = store_allocate(builder->store, MAX_CONDITIONS, sizeof *list);
    char buffer[256];
    TEXT_COPY(buffer, needs);
    parameter->conditions = list;
    char *rest = buffer;
    for (char *word; (word = strtok_r(rest, " ", &rest)) != NULL;) {
        if (parameter->condition_count == MAX_CONDITIONS ||
            !parse_condition(word, &list[parameter->condition_count++])) {
            builder_fail(builder, node, "'needs' takes up to %d conditions such as P1!=0 or XW>XV",
                         MAX_CONDITIONS);
            return;
        }
    }
}

static void build_parameter(struct builder *builder, xmlNode *node, struct parameter *members)
{
    size_t channels = (size_t)attribute_number(node, "channels", 0);
    struct item *items = store_allocate(builder->store, 1 + channels, sizeof *items);
    build_field(builder, node, items, true);
    members[0] = (struct parameter){
        .number = number_of(builder, node),
        .line = xmlGetLineNo(node),
        .has_register_format = attribute_text(builder, node, "type") != NULL ||
                               items->unit != NULL || items->scale.digits != 0 ||
                               items->table != NULL || items->children.count > 0 || items->hex ||
                               items->count > 0 || items->role != ROLE_NONE,
        .block = attribute_text(builder, node, "group"),
        .has_limits = attribute_text(builder, node, "max") != NULL,
        .needs_manual = attribute_flag(builder, node, "manual", false),
        .min = attribute_decimal(node, "min"),
        .max = attribute_decimal(node, "max"),
        .limits = attribute_choice(builder, node, "limits", limits_names, COUNT(limits_names)),
        .limits_from = build_reference(builder, node, "limits-from"),
        .item = items,
        .access = attribute_choice(builder, node, "access", access_names, COUNT(access_names)),
        .write_mode = attribute_choice(builder, node, "write-mode", write_mode_names,
                                       COUNT(write_mode_names)),
        .members = record_members(builder, node, items),
    };
    members[0].unit_channels =
        attribute_ranges(builder, node, "unit-channel", &members[0].unit_channel_count);
    build_conditions(builder, node, members);
    /* Each channel takes as many 16-bit registers as its type needs. */
    for (size_t i = channels; i > 0; i--) {
        build_channel(builder, node, items, i - 1, &items[i]);
        members[i - 1] = members[0];
        members[i - 1].item = &items[i];
        members[i - 1].number += (int64_t)((i - 1) * ((items->size + 1) / 2));
    }
}

static int compare_parameters(const void *a, const void *b)
{
    int64_t number_a = ((const struct parameter *)a)->number;
    int64_t number_b = ((const struct parameter *)b)->number;
    return (number_a > number_b) - (number_a < number_b);
}

const struct parameters *build_parameters(struct builder *builder, xmlNode *parent)
{
    size_t count = 0;
    for (xmlNode *node = xmlFirstElementChild(parent); node != NULL;
         node = xmlNextElementSibling(node)) {
        count += members_of(builder, node);
    }
    if (count > MAX_PARAMETERS) {
        builder_fail(builder, parent, "this set expands to more than %d parameters",
                     MAX_PARAMETERS);
        return NULL;
    }
    struct parameter *items = store_allocate(builder->store, count, sizeof *items);
    struct parameters *set = store_allocate(builder->store, 1, sizeof *set);
    for (xmlNode *node = xmlFirstElementChild(parent); node != NULL;
         node = xmlNextElementSibling(node)) {
        if (node_is(node, "block")) {
            build_block(builder, node, set, items + set->count);
        } else {
            build_parameter(builder, node, items + set->count);
        }
        set->count += members_of(builder, node);
    }
    qsort(items, count, sizeof *items, compare_parameters);
    for (size_t i = 1; i < count; i++) {
        if (items[i].number == items[i - 1].number) {
            builder_fail(builder, parent, "'%s' and '%s' have the same number",
                         items[i - 1].item->name.name, items[i].item->name.name);
        }
    }
    set->name = attribute_text(builder, parent, "name");
    set->included_by = store_allocate(builder->store, 1, sizeof(const struct parameters *));
    set->items = items;
    return set;
}

const struct object_view *build_view(struct builder *builder, xmlNode *node)
{
    struct object_view *view = store_allocate(builder->store, 1, sizeof *view);
    const struct parameters *set = block_of(builder, node);
    const struct range *numbers = attribute_ranges(builder, node, "members", &view->member_count);
    struct parameter *members = store_allocate(builder->store, view->member_count, sizeof *members);
    view->title = attribute_text(builder, node, "title");
    view->block = attribute_text(builder, node, "label");
    view->indexes = attribute_ranges(builder, node, "index", &view->index_count);
    view->size = (size_t)attribute_number(node, "size", 0);
    view->members = members;
    for (size_t i = 0; i < view->member_count && !builder->failed; i++) {
        const struct parameter *member = parameter_numbered(set, numbers[i].first);
        if (member == NULL || member->item->size == 0 || numbers[i].last != numbers[i].first) {
            builder_fail(builder, node,
                         "member %lld is not one parameter of the set that has a size",
                         (long long)numbers[i].first);
        } else {
            members[i] = *member;
        }
    }
    return view;
}
