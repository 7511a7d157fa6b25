#include "dissectors/adam/agreement.h"

#include "dissectors/summary.h"

#include <ctype.h>
#include <string.h>

TEXT_FIELD(field_candidates, "adam.candidates", "May mean");
TEXT_FIELD(field_disputed, "adam.data", "Data");

enum { TITLES_SHOWN = 3, VALUES_SHOWN = 6 };

/* Syntaxes differ in their spelling alone, so a command counts by its title. */
static const char *words_of(const struct field *field)
{
    return field->type != VALUE_STRING ? "" : field->text != NULL ? field->text : field->string;
}

static double number_of(const struct field *field)
{
    double number;
    return field_number(field, &number) ? number : field->type == VALUE_BOOLEAN && field->boolean;
}

static bool says_the_same(const struct field *a, const struct field *b)
{
    return a->name == b->name && a->offset == b->offset && number_of(a) == number_of(b) &&
           (words_of(a) == words_of(b) || strcmp(words_of(a), words_of(b)) == 0);
}

static void keep_common_lessons(struct lessons *kept, const struct lessons *other)
{
    size_t count = 0;
    for (size_t i = 0; i < kept->count; i++) {
        bool common = false;
        for (size_t j = 0; j < other->count; j++) {
            common = common || (kept->items[i].role == other->items[j].role &&
                                kept->items[i].value == other->items[j].value);
        }
        kept->items[count] = kept->items[i];
        count += common;
    }
    kept->count = count;
    kept->value_count = kept->value_count == other->value_count ? kept->value_count : 0;
}

void agreement_start(struct agreement *agreement, const struct record *out, struct lessons *lessons)
{
    agreement->count = 0;
    agreement->start = record_mark(out);
    agreement->end = record_mark(out);
    agreement->complete = true;
    agreement->lessons = lessons;
}

static void add_first(struct agreement *agreement, const struct record *out)
{
    agreement->end = record_mark(out);
    agreement->field_count = min_size(out->field_count - agreement->start.fields, MAX_COMPARED);
    memset(agreement->disputed, 0, sizeof agreement->disputed);
    agreement->findings = out->finding_count;
}

static void add_other(struct agreement *agreement, const struct record *out,
                      const struct lessons *lessons)
{
    const struct field *firsts = out->fields + agreement->start.fields;
    const struct field *others = out->fields + agreement->end.fields;
    size_t count = min_size(out->field_count - agreement->end.fields, MAX_COMPARED);
    agreement->complete = agreement->complete && count == agreement->field_count;
    for (size_t i = 0; i < agreement->field_count; i++) {
        bool shared = i < count && says_the_same(&firsts[i], &others[i]);
        for (size_t j = 0; j < count && !shared; j++) {
            shared = says_the_same(&firsts[i], &others[j]);
        }
        agreement->disputed[i] = agreement->disputed[i] || !shared;
        agreement->complete = agreement->complete && shared;
    }
    agreement->findings =
        min_size(agreement->findings,
                 agreement->start.findings + out->finding_count - agreement->end.findings);
    keep_common_lessons(agreement->lessons, lessons);
}

void agreement_add(struct agreement *agreement, const struct described_command *command,
                   const struct record *out, const struct lessons *lessons)
{
    agreement->commands[agreement->count++] = command;
    if (agreement->count == 1) {
        add_first(agreement, out);
    } else if (lessons != NULL) {
        add_other(agreement, out, lessons);
    }
}

static void drop_disputed(const struct agreement *agreement, struct record *out)
{
    const struct record_mark *mark = &agreement->start;
    size_t count = mark->fields;
    bool parent_kept = true;
    for (size_t i = 0; i < agreement->field_count; i++) {
        struct field field = out->fields[mark->fields + i];
        parent_kept = field.depth == 0 ? !agreement->disputed[i] : parent_kept;
        field.depth = parent_kept ? field.depth : 0;
        out->fields[count] = field;
        count += !agreement->disputed[i];
    }
    record_rewind(
        out, &(struct record_mark){count, agreement->findings, out->strings_used, mark->summary});
}

static void summarise_titles(const struct agreement *agreement, struct text *summary)
{
    size_t shown = 0;
    for (size_t i = 0; i < agreement->count; i++) {
        size_t first = 0;
        while (agreement->commands[first]->title != agreement->commands[i]->title) {
            first++;
        }
        if (first == i && shown++ <= TITLES_SHOWN) {
            text_add(summary, shown > 1 ? ", or " : "");
            text_add(summary, shown <= TITLES_SHOWN ? agreement->commands[i]->title : "...");
        }
    }
}

static void summarise_agreed(struct record *out, size_t first)
{
    size_t shown = 0;
    for (const struct field *field = out->fields + first; field < out->fields + out->field_count;
         field++) {
        bool has_parts =
            field + 1 < out->fields + out->field_count && field[1].depth > field->depth;
        bool telling = field->type == VALUE_BOOLEAN ? field->boolean
                                                    : field->type != VALUE_STRING && !has_parts &&
                                                          strcmp(field->name, "adam.address") != 0;
        if (telling && shown++ < VALUES_SHOWN) {
            text_format(&out->summary, ", %c%s ", tolower((uint8_t)field->label[0]),
                        field->label + 1);
            text_reading(&out->summary, field);
        }
    }
}

void agreement_apply(const struct agreement *agreement, uint8_t address, const struct cursor *data,
                     struct record *out)
{
    if (agreement->complete) {
        return;
    }
    drop_disputed(agreement, out);
    summarise_titles(agreement, &out->summary);
    struct cursor rest = *data;
    if (out->kind == KIND_REPLY) {
        text_add(&out->summary, ": ");
        text_ascii(&out->summary, cursor_rest(data), cursor_left(data));
    }
    summarise_agreed(out, agreement->start.fields);
    if (cursor_left(&rest) > 0) {
        take_ascii(&rest, out, &field_disputed, cursor_left(&rest));
    }
    if (out->kind == KIND_REPLY) {
        summarise_states(out,
                         record_format(out, "depends on the module: say -d %02X=NAME", address));
    }
    struct text list = record_text(out);
    for (size_t i = 0; i < agreement->count; i++) {
        const struct described_command *command = agreement->commands[i];
        text_item(&list, 0, "; ", command->title);
        text_format(&list, " (%s)", command->modules != NULL ? command->modules : "any module");
    }
    set_string(record_field(out, &field_candidates, 0, 0), record_keep(out, &list));
}
