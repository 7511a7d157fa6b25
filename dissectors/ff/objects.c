#include "dissectors/ff/objects.h"

#include "core/message.h"
#include "dissectors/summary.h"

#include <ctype.h>
#include <string.h>

TEXT_FIELD(field_data, "ff.data", "Data");
ANY_FIELD(USE_TOPIC, true, field_object, "ff.object", "Object");

enum { MEMBERS_SHOWN = 5, MAX_NAME_LENGTH = 64 };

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

/* Its item is NULL if there is none. */
static struct parameter find_parameter(const struct ff_object *object, struct record *out)
{
    const struct assignment *assignment = object->assignment;
    char name[MAX_NAME_LENGTH];
    for (const char *at = assignment->settings; *at != '\0';) {
        at = next_setting(at, name);
        const struct parameter *found =
            description_parameter(assignment->description, name,
                                  object->index - setting_number(assignment->settings, name, 0));
        if (found != NULL) {
            return (struct parameter){.item = found->item, .block = in_capitals(name, out)};
        }
    }
    const struct parameter *found =
        description_parameter(assignment->description, "objects", object->index);
    return found != NULL ? *found : (struct parameter){0};
}

/* Several views can share a range of indexes, and then only the size tells which it is. */
static const struct object_view *find_view(const struct ff_object *object, size_t size,
                                           bool *is_certain)
{
    const struct description *description = object->assignment->description;
    const struct object_view *found = NULL;
    size_t candidates = 0;
    for (size_t i = 0; i < description->scope_count; i++) {
        for (const struct definition *each = description->scope[i]->definitions[DEFINES_VIEW];
             each != NULL; each = each->next) {
            const struct object_view *view = each->thing;
            int64_t given = setting_number(object->assignment->settings, each->name, -1);
            if (given == object->index) {
                *is_certain = true;
                return view;
            }
            if (given < 0 && ranges_hold(view->indexes, view->index_count, object->index)) {
                found = found == NULL || view->size == size ? view : found;
                candidates++;
            }
        }
    }
    *is_certain = candidates == 1 || (found != NULL && found->size == size);
    return found;
}

/* The parameter or view at an index. */
struct lookup {
    struct parameter parameter;
    const struct object_view *view;
    bool is_certain;
};

static struct lookup name_object(const struct ff_object *object, size_t size, struct record *out)
{
    struct lookup lookup = {0};
    const char *name = NULL;
    if (object->assignment != NULL) {
        lookup.parameter = find_parameter(object, out);
        lookup.view =
            lookup.parameter.item == NULL ? find_view(object, size, &lookup.is_certain) : NULL;
    }
    if (lookup.parameter.item != NULL) {
        const char *block = lookup.parameter.block;
        name = record_format(out, "%s%s%s", block != NULL ? block : "", block != NULL ? " " : "",
                             lookup.parameter.item->brief);
    } else if (lookup.view != NULL) {
        name = record_format(out, "%s %s", lookup.view->block,
                             lookup.is_certain ? lookup.view->title : "view");
    }
    if (name != NULL) {
        set_string(record_field(out, &field_object, 0, 0), name);
    }
    text_add(&out->summary,
             name != NULL ? name : record_numbered(out, "index ", object->index, ""));
    text_add(&out->summary,
             object->subindex != 0 ? record_numbered(out, ".", object->subindex, "") : "");
    return lookup;
}

void ff_name_object(const struct ff_object *object, struct record *out)
{
    name_object(object, SIZE_MAX, out);
}

/* NULL if the view can be split, and otherwise why not. */
static const char *view_problem(const struct lookup *lookup, const struct ff_object *object,
                                size_t size, struct record *out)
{
    const struct object_view *view = lookup->view;
    size_t sum = 0;
    for (size_t i = 0; i < view->member_count; i++) {
        sum += view->members[i].item->size;
    }
    return object->subindex != 0 ? "a part of a view is not decoded"
           : !lookup->is_certain ? "its size is that of no view which can have this index"
           : view->size == 0     ? "the manual has no reliable layout for this view"
           : sum != view->size
               ? record_format(out, "the manual's sizes add up to %zu, not to its total of %zu",
                               sum, view->size)
           : size != view->size
               ? record_format(out, "the manual gives this view %zu bytes, not %zu", view->size,
                               size)
               : NULL;
}

static void take_view(const struct ff_object *object, const struct object_view *view,
                      struct cursor *in, struct text *states, struct record *out)
{
    size_t shown = 0;
    text_char(&out->summary, ':');
    /* Scales come after the values that they are for. */
    struct record_mark mark = record_mark(out);
    for (int pass = 0; pass < 2; pass++) {
        struct cursor members = *in;
        record_rewind(out, &mark);
        text_cut(states, 0);
        shown = 0;
        for (size_t i = 0; i < view->member_count; i++) {
            struct parameter member = {.item = view->members[i].item, .block = view->block};
            struct cursor part = cursor_part(&members, member.item->size);
            const struct field *field = ff_take_parameter(object, &member, &part, states, out);
            bool is_significant =
                member.item->type >= TYPE_FLOAT_STATUS && member.item->type <= TYPE_SCALE;
            if (is_significant && shown++ < MEMBERS_SHOWN) {
                text_format(&out->summary, "%s %s ", shown > 1 ? "," : "", member.item->brief);
                text_reading(&out->summary, field);
            }
        }
    }
    text_add(&out->summary,
             shown > MEMBERS_SHOWN ? ", ..."
             : shown == 0 ? record_numbered(out, " ", (int64_t)view->member_count, " parameters")
                          : "");
    in->at = in->end;
}

void ff_take_object(const struct ff_object *object, struct cursor *in, struct record *out)
{
    char buffer[400];
    struct text states = TEXT_ON(buffer);
    struct lookup lookup = name_object(object, cursor_left(in), out);
    const char *problem = lookup.view != NULL ? view_problem(&lookup, object, cursor_left(in), out)
                          : lookup.parameter.item != NULL ? NULL
                          : object->assignment != NULL    ? "the description has no such index"
                                                       : "to name it, say such as -d '*=ejx910a'";
    if (problem != NULL) {
        text_char(&out->summary, ':');
        summarise_rest(in, out, &field_data);
        text_add(&states, problem);
    } else if (lookup.view != NULL) {
        take_view(object, lookup.view, in, &states, out);
    } else {
        const struct field *field = ff_take_parameter(object, &lookup.parameter, in, &states, out);
        text_add(&out->summary, " = ");
        text_reading(&out->summary, field);
        if (lookup.parameter.item->type == TYPE_BYTES) {
            text_add(&states, "the manual gives no type");
        }
    }
    summarise_states(out, buffer);
}
