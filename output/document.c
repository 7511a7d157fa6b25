#include "output/document.h"

void document_string(const struct document *document, const char *key, const char *value)
{
    if (value != NULL && value[0] != '\0') {
        document->string(document->context, key, value);
    }
}

void document_decimal(const struct document *document, const char *key, int64_t digits, int places)
{
    char buffer[32];
    struct text text = TEXT_ON(buffer);
    text_decimal(&text, (struct decimal){digits, places});
    document->literal(document->context, key, buffer);
}

void document_time(const struct document *document, const char *key, int64_t time)
{
    if (time != NO_TIME) {
        char buffer[48];
        struct text text = TEXT_ON(buffer);
        text_iso_time(&text, time);
        document_string(document, key, buffer);
    }
}

void document_value(const struct document *document, const struct field *field)
{
    if (field->type == VALUE_STRING) {
        document->string(document->context, "value", field->string);
    } else if (field->type != VALUE_NONE) {
        char buffer[48];
        struct text text = TEXT_ON(buffer);
        text_value(&text, field);
        document->literal(document->context, "value", field->type == VALUE_NULL ? NULL : buffer);
    }
}

static void put_fields(const struct document *document, const struct record *record)
{
    document->open_list(document->context, "fields");
    for (size_t i = 0; i < record->field_count; i++) {
        const struct field *field = &record->fields[i];
        document->open_object(document->context, "field");
        document_string(document, "name", field->name);
        document_string(document, "label", field->label);
        document_value(document, field);
        document_string(document, "unit", field->unit);
        document_string(document, "text", field->text);
        if (field->length > 0) {
            document_decimal(document, "offset", field->offset, 0);
            document_decimal(document, "length", field->length, 0);
        }
        unsigned next_depth = i + 1 < record->field_count ? field[1].depth : 0;
        if (next_depth > field->depth) {
            document->open_list(document->context, "fields");
            continue;
        }
        document->close_object(document->context);
        for (unsigned depth = field->depth; depth > next_depth; depth--) {
            document->close_list(document->context);
            document->close_object(document->context);
        }
    }
    document->close_list(document->context);
}

static void put_findings(const struct document *document, const struct record *record)
{
    document->open_list(document->context, "findings");
    for (size_t i = 0; i < record->finding_count; i++) {
        const struct finding *finding = &record->findings[i];
        document->open_object(document->context, "finding");
        document_string(document, "code", finding_kinds[finding->code].code);
        document_string(document, "severity", severity_name(finding->severity));
        document_string(document, "text", finding->text);
        document->close_object(document->context);
    }
    document->close_list(document->context);
}

static void put_bytes(const struct document *document, const struct chunk *source)
{
    char hex[2 * MAX_FRAME_LENGTH + 1];
    size_t length = min_size(source->length, MAX_FRAME_LENGTH);
    for (size_t i = 0; i < length; i++) {
        hex[2 * i] = "0123456789abcdef"[source->bytes[i] >> 4];
        hex[2 * i + 1] = "0123456789abcdef"[source->bytes[i] & 15];
    }
    hex[2 * length] = '\0';
    document_string(document, "bytes", hex);
}

void document_record(const struct document *document, const struct record *record)
{
    document->open_object(document->context, "record");
    document_decimal(document, "n", (int64_t)record->n, 0);
    document_time(document, "time", record->source.time);
    document_string(document, "line", record->source.line);
    document_string(document, "protocol", record->protocol);
    document_string(document, "kind", kind_name(record->kind));
    document_string(document, "address", record->address.data);
    document_string(document, "device", record->device);
    document_string(document, "check", check_name(record->check));
    if (record->suspect) {
        document->literal(document->context, "suspect", "true");
    }
    if (record->request != 0) {
        document_decimal(document, "request", (int64_t)record->request, 0);
    }
    if (record->latency != NO_TIME) {
        document_decimal(document, "latency_ms", record->latency, 3);
    }
    document_string(document, "summary", record->summary.data);
    put_bytes(document, &record->source);
    if (record->field_count > 0) {
        put_fields(document, record);
    }
    if (record->finding_count > 0) {
        put_findings(document, record);
    }
    document->close_object(document->context);
}
