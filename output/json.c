/* JSON Lines: one record a line. */
#include "output/document.h"
#include "output/summary.h"
#include "output/writer.h"

struct json {
    struct sink *sink;
    bool needs_comma;
};

enum { LONGEST_KEY = 64, LONGEST_LITERAL = 64 };

#define STRETCH ((size_t)256) /* of a string, between two looks at the room that is left */

/* Keys and most values are a few letters, for which a loop is quicker than any call. */
static char *begin_item(struct json *json, const char *key, size_t room_after)
{
    char *at = sink_reserve(json->sink, LONGEST_KEY + room_after);
    *at = ',';
    at += json->needs_comma;
    json->needs_comma = true;
    if (key != NULL) {
        for (*at++ = '"'; *key != '\0'; key++) {
            *at++ = *key;
        }
        at = mempcpy(at, "\":", 2);
    }
    return at;
}

static void put_bracket(struct json *json, char bracket, bool closes)
{
    sink_char(json->sink, bracket);
    json->needs_comma = closes;
}

static void open_object(void *json, const char *name)
{
    (void)name;
    sink_commit(((struct json *)json)->sink, begin_item(json, NULL, 0));
    put_bracket(json, '{', false);
}

static void close_object(void *json)
{
    put_bracket(json, '}', true);
}

static void open_list(void *json, const char *key)
{
    sink_commit(((struct json *)json)->sink, begin_item(json, key, 0));
    put_bracket(json, '[', false);
}

static void close_list(void *json)
{
    put_bracket(json, ']', true);
}

/* A record's strings hold no control characters, so only these two need escaping. */
static void put_string(void *context, const char *key, const char *value)
{
    struct json *json = context;
    char *at = begin_item(json, key, 2 * STRETCH);
    *at++ = '"';
    for (size_t left = STRETCH; *value != '\0'; value++) {
        if (--left == 0) {
            sink_commit(json->sink, at);
            at = sink_reserve(json->sink, 2 * (left = STRETCH) + 1);
        }
        *at = '\\';
        at += *value == '"' || *value == '\\';
        *at++ = *value;
    }
    *at = '"';
    sink_commit(json->sink, at + 1);
}

static void put_literal(void *context, const char *key, const char *value)
{
    struct json *json = context;
    char *at = begin_item(json, key, LONGEST_LITERAL);
    for (value = value != NULL ? value : "null"; *value != '\0'; value++) {
        *at++ = *value;
    }
    sink_commit(json->sink, at);
}

static struct document document_on(struct json *json)
{
    return (struct document){json,       open_object, close_object, open_list,
                             close_list, put_string,  put_literal};
}

static void write_record(struct writer *writer, const struct record *record)
{
    struct json json = {.sink = writer->sink};
    struct document document = document_on(&json);
    document_record(&document, record);
    sink_char(writer->sink, '\n');
}

static void summarise(struct writer *writer, const struct diagnosis *diagnosis)
{
    struct json json = {.sink = writer->sink};
    struct document document = document_on(&json);
    sink_add(writer->sink, "{\"diagnosis\":");
    summary_document(&document, diagnosis);
    sink_add(writer->sink, "}\n");
}

const struct output_format json_output = {
    .name = "json",
    .extensions = {".json", ".jsonl", ".ndjson"},
    .write = write_record,
    .summarise = summarise,
};
