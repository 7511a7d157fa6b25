/* What a reader writes besides the fields: the summary, the states and the findings. */
#include "dissectors/description/reading.h"
#include "dissectors/summary.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* One for each class, and some for the checks that follow, such as that of the checksum. */
enum { RESERVED_FINDINGS = 8 };

static const struct {
    const char *words;
    enum finding_code code;
    enum severity severity;
} classes[CLASSES] = {
    [CLASS_INFO] = {"information", 0, SEVERITY_NONE},
    [CLASS_CHECK] = {"function check", 0, SEVERITY_NONE},
    [CLASS_RESTART] = {"restart", FINDING_DEVICE_RESTART, SEVERITY_INFO},
    [CLASS_RANGE] = {"out of range", FINDING_OUT_OF_RANGE, SEVERITY_WARNING},
    [CLASS_MAINTENANCE] = {"maintenance required", FINDING_DEVICE_FAULT, SEVERITY_WARNING},
    [CLASS_SPECIFICATION] = {"out of specification", FINDING_DEVICE_FAULT, SEVERITY_WARNING},
    [CLASS_FAILURE] = {"failure", FINDING_DEVICE_FAULT, SEVERITY_ERROR},
};

const char *class_words(enum status_class class)
{
    return classes[class].words;
}

static bool ends_with_words(const char *title, const char *words)
{
    if (title == NULL || strlen(title) < strlen(words)) {
        return false;
    }
    const char *end = title + strlen(title) - strlen(words);
    return (end == title || end[-1] == ' ') && strcasecmp(end, words) == 0;
}

bool reader_begin_value(struct reader *reader, const char *brief)
{
    struct text *summary = &reader->setup.out->summary;
    if (reader->shown++ >= MAX_SHOWN || text_is_full(summary)) {
        text_add(summary, reader->shown == MAX_SHOWN + 1 ? ", ..." : "");
        return false;
    }
    if (reader->shown > 1) {
        text_add(summary, ", ");
    } else if (reader->setup.lead_in != NULL) {
        text_add(summary, reader->setup.lead_in);
        brief = ends_with_words(reader->setup.title, brief) ? "" : brief;
    }
    if (brief[0] != '\0') {
        text_add(summary, brief);
        text_char(summary, ' ');
    }
    return true;
}

const char *brief_before(const char *brief, const char *meaning)
{
    size_t length = strlen(brief);
    meaning += strncmp(meaning, "no ", 3) == 0 ? 3 : 0;
    bool is_repeated =
        strncmp(meaning, brief, length) == 0 && (meaning[length] == ' ' || meaning[length] == '\0');
    return is_repeated ? "" : brief;
}

void reader_show(struct reader *reader, const char *brief, const struct field *field)
{
    if (field->text != NULL && field_is_integer(field)) {
        brief = brief_before(brief, field->text);
    }
    brief = brief[0] == '\0' && field->type == VALUE_NULL ? field->label : brief;
    if (field->name[0] != '\0' && reader_begin_value(reader, brief)) {
        text_reading(&reader->setup.out->summary, field);
    }
}

void reader_remark(struct reader *reader, const char *remark)
{
    if (reader->shown > 0 && reader->shown <= MAX_SHOWN) {
        text_format(&reader->setup.out->summary, " (%s)", remark);
    }
}

void reader_note(struct reader *reader, struct noted_state state)
{
    if (reader->state_count < COUNT(reader->states)) {
        state.class = reader->setup.from_device ? state.class : CLASS_NONE;
        reader->states[reader->state_count++] = state;
    }
}

void reader_note_state(struct reader *reader, const char *brief, enum status_class class,
                       bool shown)
{
    reader_note(reader, (struct noted_state){.brief = brief, .class = class, .shown = shown});
}

void add_alarm_finding(struct record *out, enum status_class class, const char *title,
                       const char *remedy)
{
    if (classes[class].severity != SEVERITY_NONE) {
        record_add_finding(out, classes[class].code, classes[class].severity, "%c%s: %s",
                           toupper((unsigned char)title[0]), title + (title[0] != '\0'), remedy);
    }
}

/* A state with a remedy gets a finding of its own while there is room. The others share one. */
static void add_class_findings(const struct reader *reader, enum status_class class)
{
    char buffer[1024];
    struct text list = TEXT_ON(buffer);
    for (const struct noted_state *state = reader->states;
         state < reader->states + reader->state_count; state++) {
        if (state->class != class) {
            continue;
        }
        if (state->remedy != NULL &&
            reader->setup.out->finding_count < MAX_FINDINGS - RESERVED_FINDINGS) {
            add_alarm_finding(reader->setup.out, class, state->title, state->remedy);
        } else {
            text_item(&list, 0, ", ", state->brief);
        }
    }
    if (list.length > 0) {
        record_add_finding(
            reader->setup.out, classes[class].code, classes[class].severity, "%s: %s",
            strcmp(buffer, classes[class].words) != 0 ? classes[class].words : "the device reports",
            buffer);
    }
}

static void note_missing(const char *name, struct text *states)
{
    text_item(states, 0, ", ", "");
    for (name = strrchr(name, '.') + 1; *name != '\0'; name++) {
        text_char(states, (char)(*name == '_' ? ' ' : *name));
    }
    text_add(states, " not seen yet");
}

static void list_states(const struct reader *reader, struct text *states)
{
    size_t shown = 0;
    for (size_t i = 0; i < reader->state_count; i++) {
        bool is_finding = classes[reader->states[i].class].severity > SEVERITY_INFO;
        if (reader->states[i].shown && !is_finding && shown++ <= MAX_SHOWN) {
            text_item(states, 0, ", ", shown <= MAX_SHOWN ? reader->states[i].brief : "...");
        }
    }
}

static void remember(const struct reader *reader)
{
    bool learns =
        reader->setup.from_device && reader->setup.memory != NULL && !reader->setup.out->suspect;
    for (size_t i = 0; learns && i < reader->frame.count; i++) {
        if (reader->frame.items[i].remember) {
            values_set(reader->setup.memory, &reader->frame.items[i]);
        }
    }
}

void reader_finish(struct reader *reader, struct text *states)
{
    if (reader->state_count > 0) {
        for (enum status_class worst = CLASS_FAILURE; worst >= CLASS_RESTART; worst--) {
            add_class_findings(reader, worst);
        }
        list_states(reader, states);
    }
    if (reader->missing != NULL) {
        note_missing(reader->missing, states);
    }
    remember(reader);
}

void reader_conclude(struct reader *reader)
{
    if (reader->state_count == 0 && reader->missing == NULL) {
        remember(reader);
        return;
    }
    char buffer[512];
    struct text states = TEXT_ON(buffer);
    reader_finish(reader, &states);
    summarise_states(reader->setup.out, buffer);
}
