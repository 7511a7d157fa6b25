#include "dissectors/description/lint.h"

#include "core/message.h"
#include "dissectors/description/registers.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_WARNINGS = 20 };

/*
 * What one protocol's dissector uses of the language, as lists of words. An attribute is listed as
 * NAME, for every element that the schema allows it on, or as ELEMENT.NAME.
 */
struct dialect {
    const char *protocol;
    const char *elements, *attributes, *types, *roles, *specials;
    const char *sets; /* the sets of parameters that it looks up; NULL if -d may name any */
};

#define SET_ELEMENTS "table code parameters parameter block bit state part"
#define COMMAND_ELEMENTS                                                                           \
    "table code layout command request reply field use repeat when special literal may-end bit "   \
    "state part show"

#define BASIC_ATTRIBUTES                                                                           \
    "name label short title type value mask hex unit parameters at step code.class bit.class "     \
    "state.class remedy bit.show part.show part.table part.scale "
#define MEANING_ATTRIBUTES BASIC_ATTRIBUTES "table scale unit-from "
#define READER_ATTRIBUTES MEANING_ATTRIBUTES "unit-table scale-from remember role "
#define FIELD_ATTRIBUTES READER_ATTRIBUTES "show size count secret channels class is index "
#define LAYOUT_ATTRIBUTES                                                                          \
    FIELD_ATTRIBUTES "layout echo count-from most field left byte first used-from "
#define RANGE_ATTRIBUTES "code.min code.max span "

#define BINARY_TYPES                                                                               \
    "u8 u16 u24 u32 u48 u64 s8 s16 s32 s64 float double char packed text bytes date time duration"

static const struct dialect dialects[] = {
    {.protocol = "hart",
     .elements = COMMAND_ELEMENTS " response marker",
     .attributes =
         LAYOUT_ATTRIBUTES "number sub responses opaque swapped holds starts stops reports timeout",
     .types = BINARY_TYPES,
     .roles = "variable classification unit value quality tag long-tag address channel running "
              "result authority curve-title curve-step curve-start",
     .specials = "identity sub-device aggregate",
     .sets = ""},
    {.protocol = "adam",
     .elements = COMMAND_ELEMENTS " parameters parameter block",
     .attributes = LAYOUT_ATTRIBUTES RANGE_ATTRIBUTES
     "syntax for busy start parameter.number group access holds",
     .types = "u8 u16 u24 u32 s8 s16 s32 hex digits char number reading readings logged "
              "logged-limit text bytes",
     .roles = "address channel input output range output-range format checksum name first count "
              "baud value mapping mapping-source safety-timeout",
     .specials = "parameters",
     .sets = "modbus pid"},
    {.protocol = "modbus",
     .elements = SET_ELEMENTS,
     .attributes = FIELD_ATTRIBUTES RANGE_ATTRIBUTES "number address area group access swapped",
     .types = BINARY_TYPES,
     .roles = "input output range output-range",
     .sets = "modbus"},
    {.protocol = "x328",
     .elements = SET_ELEMENTS,
     .attributes = READER_ATTRIBUTES "id group access min max span limits limits-from needs manual",
     .types = "text number hex u8 u16 u24 u32",
     .roles = "input range manual",
     .sets = "identifiers"},
    {.protocol = "ff",
     .elements = SET_ELEMENTS " view layout field",
     .attributes = MEANING_ATTRIBUTES
     "number group size secret swapped view.index members "
     "access write-mode layout unit-channel unit-table role field.count field.show",
     .types = BINARY_TYPES " float-status u8-status mode scale time-value date-time",
     .roles = "range channel address quality value manual history"},
    {.protocol = "sai",
     .elements = SET_ELEMENTS,
     .attributes = BASIC_ATTRIBUTES "number group",
     .types = "u8 u16 u24 u32 float text bytes",
     .sets = "reports groups enip-attributes profibus-records profinet-records"},
};

struct lint {
    struct builder builder; /* for reading attributes */
    size_t warnings;
};

static void warn(struct lint *lint, long line, const char *format, ...) PRINTF_LIKE(3, 4);

static void warn(struct lint *lint, long line, const char *format, ...)
{
    char buffer[1024];
    struct text text = TEXT_ON(buffer);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    if (lint->warnings++ < MAX_WARNINGS) {
        message("%s:%ld: warning: %s", lint->builder.description->path, line, buffer);
    }
}

static bool is_listed(const char *list, const char *word)
{
    while (list != NULL && *list != '\0') {
        size_t length = strcspn(list, " ");
        if (length == strlen(word) && strncmp(list, word, length) == 0) {
            return true;
        }
        list += length + (list[length] == ' ');
    }
    return false;
}

static const struct dialect *dialect_of(const char *protocol)
{
    for (size_t i = 0; i < COUNT(dialects); i++) {
        if (strcmp(dialects[i].protocol, protocol) == 0) {
            return &dialects[i];
        }
    }
    return NULL;
}

static bool uses_attribute(const struct dialect *dialect, const xmlNode *node, const char *name)
{
    char qualified[64];
    snprintf(qualified, sizeof qualified, "%s.%s", (const char *)node->name, name);
    return is_listed(dialect->attributes, name) || is_listed(dialect->attributes, qualified);
}

static void check_choice(struct lint *lint, const struct dialect *dialect, const xmlNode *node,
                         const char *attribute, const char *choices)
{
    const char *value = attribute_text(&lint->builder, node, attribute);
    if (value != NULL && uses_attribute(dialect, node, attribute) && !is_listed(choices, value)) {
        warn(lint, xmlGetLineNo(node), "%s does not support %s=\"%s\"; write one of: %s",
             dialect->protocol, attribute, value, choices);
    }
}

static void check_attributes(struct lint *lint, const struct dialect *dialect, const xmlNode *node)
{
    for (const xmlAttr *attribute = node->properties; attribute != NULL;
         attribute = attribute->next) {
        const char *name = (const char *)attribute->name;
        if (attribute->ns != NULL || uses_attribute(dialect, node, name)) {
            continue;
        }
        const char *key = !node_is(node, "command") ? "'id' for x328, else 'number'"
                          : is_listed(dialect->attributes, "syntax") ? "'syntax'"
                                                                     : "'number'";
        bool is_key = is_listed("number id address syntax", name);
        warn(lint, xmlGetLineNo(node), "%s ignores '%s' on <%s>; %s%s", dialect->protocol, name,
             (const char *)node->name, is_key ? "write " : "remove it", is_key ? key : "");
    }
    check_choice(lint, dialect, node, "type", dialect->types);
    check_choice(lint, dialect, node, "role", dialect->roles);
    if (node_is(node, "special")) {
        check_choice(lint, dialect, node, "name", dialect->specials);
    }
}

static void check_element(struct lint *lint, const struct dialect *dialect, xmlNode *node)
{
    if (!is_listed(dialect->elements, (const char *)node->name)) {
        warn(lint, xmlGetLineNo(node), "%s ignores <%s>; its elements are: %s", dialect->protocol,
             (const char *)node->name, dialect->elements);
        return;
    }
    check_attributes(lint, dialect, node);
    for (xmlNode *child = xmlFirstElementChild(node); child != NULL;
         child = xmlNextElementSibling(child)) {
        check_element(lint, dialect, child);
    }
}

/* `owners` has the parameter that takes each address of the area so far. */
static void check_register(struct lint *lint, const struct parameter *parameter, unsigned address,
                           size_t width, const struct parameter **owners)
{
    const char *name = parameter->item->name.name;
    enum data_type type = parameter->item->type;
    if (width == 0 && (type == TYPE_TEXT || type == TYPE_BYTES || type == TYPE_PACKED)) {
        warn(lint, parameter->line,
             "'%s' is ignored, because it has no size; give its bytes as 'size'", name);
    }
    const struct parameter *other = NULL;
    for (size_t at = address; at < min_size(address + width, MODBUS_ADDRESSES); at++) {
        other = other != NULL ? other : owners[at];
        owners[at] = parameter;
    }
    if (other != NULL) {
        warn(lint, parameter->line,
             "'%s' overlaps '%s' of line %ld, so a frame with both shows only one; correct the "
             "number or the type (32 bits take 2 registers, 64 bits take 4)",
             name, other->item->name.name, other->line);
    }
}

static void check_registers(struct lint *lint, const struct parameters *set)
{
    const struct parameter **owners =
        allocate((size_t)MODBUS_AREAS * MODBUS_ADDRESSES, sizeof(const struct parameter *));
    for (const struct parameter *each = set->items; each < set->items + set->count; each++) {
        const struct item *item = each->item;
        long long number = each->number;
        enum modbus_area area;
        unsigned address;
        if (!modbus_locate(number, &area, &address)) {
            warn(lint, each->line,
                 "'%s' is ignored, because no area has the number %lld (0x%llX); holding registers "
                 "start at 40001, and a raw address is written as address=\"...\"",
                 item->name.name, number, (unsigned long long)number);
        } else if (area <= DISCRETE_INPUTS && each->has_register_format) {
            warn(lint, each->line,
                 "'%s' is a %s, which is one bit, so its type, unit and codes are ignored; holding "
                 "registers start at 40001, and a raw address is written as address=\"...\"",
                 item->name.name, area == COILS ? "coil" : "discrete input");
        } else {
            size_t bytes = item->size * (item->count > 0 ? item->count : 1);
            check_register(lint, each, address, area <= DISCRETE_INPUTS ? 1 : (bytes + 1) / 2,
                           owners + (size_t)area * MODBUS_ADDRESSES);
        }
    }
    free(owners);
}

/* Manuals write only raw addresses in hex, and such an address may fall in an area by chance. */
static void check_hex_numbers(struct lint *lint, xmlNode *set)
{
    for (xmlNode *node = xmlFirstElementChild(set); node != NULL;
         node = xmlNextElementSibling(node)) {
        const char *typed = attribute_text(&lint->builder, node, "number");
        enum modbus_area area;
        unsigned address;
        if (typed != NULL && strncmp(typed, "0x", 2) == 0 &&
            modbus_locate(attribute_number(node, "number", 0), &area, &address)) {
            warn(lint, xmlGetLineNo(node),
                 "number=\"%s\" means address %u of the %s area; for a raw address, write "
                 "address=\"%s\"",
                 typed, address, modbus_area_names[area], typed);
        }
    }
}

static void check_set(struct lint *lint, const struct dialect *dialect, xmlNode *node)
{
    const struct parameters *set =
        attribute_definition(&lint->builder, node, "name", DEFINES_PARAMETERS);
    const struct parameters *outermost = set;
    while (*outermost->included_by != NULL) {
        outermost = *outermost->included_by;
    }
    bool is_looked_up = dialect->sets == NULL || is_listed(dialect->sets, set->name);
    /* The descriptions that include the sets of an abstract one need not be loaded. */
    bool is_abstract = attribute_flag(&lint->builder, node->parent, "abstract", false);
    if (!is_looked_up && *set->included_by == NULL && !is_abstract) {
        warn(lint, xmlGetLineNo(node),
             "%s ignores the set '%s'; include it with <block>, or name it one of: %s",
             dialect->protocol, set->name, dialect->sets);
    }
    /* An ADAM module's sets are Modbus registers, except for those that its ASCII commands read. */
    bool are_registers = is_listed(dialect->sets, "modbus") &&
                         !(is_listed(dialect->sets, "pid") && strcmp(outermost->name, "pid") == 0);
    check_element(lint, are_registers ? dialect_of("modbus") : dialect, node);
    if (are_registers && strcmp(set->name, "modbus") == 0) {
        check_hex_numbers(lint, node);
        check_registers(lint, set);
    }
}

void lint_description(struct store *store, struct description *description, xmlNode *root)
{
    struct lint lint = {.builder = {store, description, false}};
    const struct dialect *dialect = dialect_of(description->protocol);
    if (dialect == NULL) {
        char buffer[128];
        struct text known = TEXT_ON(buffer);
        for (size_t i = 0; i < COUNT(dialects); i++) {
            text_item(&known, 0, " ", dialects[i].protocol);
        }
        warn(&lint, xmlGetLineNo(root), "%s ignores descriptions; write one of these protocols: %s",
             description->protocol, buffer);
        return;
    }
    for (xmlNode *node = xmlFirstElementChild(root); node != NULL;
         node = xmlNextElementSibling(node)) {
        if (node_is(node, "parameters") && is_listed(dialect->elements, "parameters")) {
            check_set(&lint, dialect, node);
        } else {
            check_element(&lint, dialect, node);
        }
    }
    if (lint.warnings > MAX_WARNINGS) {
        message("%s: %zu more warnings are not shown", description->path,
                lint.warnings - MAX_WARNINGS);
    }
}
