#include "dissectors/ff/names.h"

#include "core/message.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MAX_NAME_LENGTH = 64 };

static bool is_given_base(const struct description *description, const char *name)
{
    return description_find(description, DEFINES_PARAMETERS, name) != NULL ||
           description_find(description, DEFINES_VIEW, name) != NULL;
}

/* Copies the name of the setting at `at`, and returns the next setting. */
static const char *next_setting(const char *at, char name[MAX_NAME_LENGTH])
{
    struct text text = text_on(name, MAX_NAME_LENGTH);
    text_append(&text, at, strcspn(at, ",="));
    at += strcspn(at, ",");
    return at + (*at == ',');
}

bool ff_check_settings(const struct assignment *assignment)
{
    char name[MAX_NAME_LENGTH];
    for (const char *at = assignment->settings; *at != '\0';) {
        at = next_setting(at, name);
        if (!is_given_base(assignment->description, name) ||
            setting_number(assignment->settings, name, -1) < 0) {
            return fail("'%s' is no block or view of %s with its index; write such as pid=8000",
                        name, assignment->description->name);
        }
    }
    return true;
}

static const char *in_capitals(const char *name, struct record *out)
{
    struct text text = record_text(out);
    for (; *name != '\0'; name++) {
        text_char(&text, (char)toupper(*name));
    }
    return record_keep(out, &text);
}

struct parameter ff_find_parameter(const struct assignment *assignment, int64_t index,
                                   struct record *out)
{
    char name[MAX_NAME_LENGTH];
    for (const char *at = assignment->settings; *at != '\0';) {
        at = next_setting(at, name);
        const struct parameter *found = description_parameter(
            assignment->description, name, index - setting_number(assignment->settings, name, 0));
        if (found != NULL) {
            struct parameter placed = *found;
            placed.block = in_capitals(name, out);
            return placed;
        }
    }
    const struct parameter *found =
        description_parameter(assignment->description, "objects", index);
    return found != NULL ? *found : (struct parameter){0};
}

const char *ff_parameter_name(const struct parameter *parameter, struct record *out)
{
    return parameter->block != NULL
               ? record_format(out, "%s %s", parameter->block, parameter->item->brief)
               : parameter->item->brief;
}

struct search {
    const char *name;
    size_t matches;
    int64_t index;
    struct text blocks; /* those that have a match */
};

/* Whether `typed` is NAME, BLOCK.NAME or "BLOCK NAME", in any case. */
static bool is_named(const char *typed, const char *block, const char *name)
{
    size_t length = block != NULL ? strlen(block) : 0;
    bool has_block = length > 0 && strncasecmp(typed, block, length) == 0 &&
                     (typed[length] == '.' || typed[length] == ' ');
    return strcasecmp(has_block ? typed + length + 1 : typed, name) == 0;
}

static void search_set(struct search *search, const struct description *description,
                       const char *name, const char *given_block, int64_t base)
{
    const struct parameters *set = description_find(description, DEFINES_PARAMETERS, name);
    for (size_t i = 0; set != NULL && i < set->count; i++) {
        const char *block = given_block != NULL ? given_block : set->items[i].block;
        if (is_named(search->name, block, set->items[i].item->brief)) {
            search->matches++;
            search->index = base + set->items[i].number;
            text_item(&search->blocks, 0, ", ", block != NULL ? block : "none");
        }
    }
}

static bool resolve_name(struct setup *setup, const char *name)
{
    const struct assignment *assignment = setup_assignment(setup, "ff", ANY_ADDRESS);
    if (assignment == NULL) {
        return fail("--index takes a number such as 4008, or 4008.2 for a member; a name such as "
                    "'%s' needs the device, as in -d '*=ejx910a'",
                    name);
    }
    char blocks[256];
    char block[MAX_NAME_LENGTH];
    struct search search = {.name = name, .blocks = TEXT_ON(blocks)};
    search_set(&search, assignment->description, "objects", NULL, 0);
    for (const char *at = assignment->settings; *at != '\0';) {
        at = next_setting(at, block);
        search_set(&search, assignment->description, block, block,
                   setting_number(assignment->settings, block, 0));
    }
    if (search.matches == 0) {
        return fail("%s has no parameter '%s'; write such as AI1.OUT, 4008, or 4008.2 for a member",
                    assignment->description->name, name);
    }
    setup->index = (uint32_t)search.index;
    return search.matches == 1 ||
           fail("several blocks have '%s'; write BLOCK.%s with one of: %s", name, name, blocks);
}

bool ff_resolve_index(struct setup *setup)
{
    char name[2 * MAX_NAME_LENGTH];
    TEXT_COPY(name, setup->index_text);
    char *dot = strrchr(name, '.');
    uint32_t subindex;
    if (dot != NULL && digits_parse_string(dot + 1, 10, &subindex)) {
        setup->subindex = subindex;
        *dot = '\0';
    }
    return digits_parse_string(name, 10, &setup->index) || resolve_name(setup, name);
}
