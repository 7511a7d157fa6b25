#include "core/pcap_layout/pdu.h"

#include "core/cursor.h"
#include "core/pcap_layout/annotation.h"

#include <math.h>
#include <string.h>

enum tag {
    /* Wireshark's */
    TAG_END = 0,
    TAG_DISSECTOR = 12,
    TAG_HEURISTIC = 13,
    TAG_DISSECTOR_TABLE = 14,
    TAG_IPV4_SOURCE = 20,
    TAG_IPV4_DESTINATION = 21,
    TAG_IPV6_SOURCE = 22,
    TAG_IPV6_DESTINATION = 23,
    TAG_TRANSPORT = 24,
    TAG_SOURCE_PORT = 25,
    TAG_DESTINATION_PORT = 26,
    TAG_TABLE_KEY = 32,
    TAG_PROTOCOL_COLUMN = 33,
    TAG_INFO_COLUMN = 36,
    /* Ours */
    TAG_RECORD = 0x4600,
    TAG_LINE = 0x4601,
    TAG_PROTOCOL = 0x4602,
    TAG_MARKS = 0x4603,
    TAG_COUNT = 0x4604,
    TAG_MACS = 0x4605,
    TAG_ANNOTATION = 0x4606,
    TAG_BUS = 0x4607,
    TAG_MEASUREMENT = 0x4608,
};

enum {
    HAS_TIME = 1,
    HAS_END_TIME = 2,
    OUT_OF_TURN = 4,
    IN_SEARCH = 8,
    FROM_HOST = 16,
    HAS_CLOCK_STEPS = 32,
    RECORD_TAG_LENGTH = 12
};

static uint8_t *put_number(uint8_t *at, uint64_t value, size_t width)
{
    for (size_t i = width; i > 0; i--, value >>= 8) {
        at[i - 1] = (uint8_t)value;
    }
    return at + width;
}

static uint8_t *put_tag(uint8_t *at, enum tag tag, size_t length)
{
    return put_number(put_number(at, tag, 2), length, 2);
}

static uint8_t *put_bytes(uint8_t *at, const void *bytes, size_t length)
{
    return length > 0 ? mempcpy(at, bytes, length) : at;
}

static uint8_t *put_padded(uint8_t *at, enum tag tag, const void *value, size_t length)
{
    size_t padding = -length & 3;
    return put_number(put_bytes(put_tag(at, tag, length + padding), value, length), 0, padding);
}

static uint8_t *put_string(uint8_t *at, enum tag tag, const char *string)
{
    return string == NULL || string[0] == '\0' ? at : put_padded(at, tag, string, strlen(string));
}

static uint8_t *put_wireshark_tags(uint8_t *at, const struct record *record)
{
    if (record->wireshark.table != NULL) {
        at = put_string(at, TAG_DISSECTOR_TABLE, record->wireshark.table);
        at = put_number(put_tag(at, TAG_TABLE_KEY, 4), record->wireshark.key, 4);
    } else if (record->wireshark.heuristic != NULL) {
        at = put_string(at, TAG_HEURISTIC, record->wireshark.heuristic);
    } else {
        at = put_string(at, TAG_DISSECTOR,
                        record->wireshark.dissector != NULL ? record->wireshark.dissector : "data");
    }
    char column[32];
    TEXT_COPY(column, record->protocol != NULL ? record->protocol : "fieldtap");
    for (char *letter = column; *letter != '\0'; letter++) {
        *letter = (char)(*letter >= 'a' && *letter <= 'z' ? *letter - 0x20 : *letter);
    }
    at = put_string(at, TAG_PROTOCOL_COLUMN, column);
    return put_string(at, TAG_INFO_COLUMN, record->summary.data);
}

static uint8_t *put_flow(uint8_t *at, const struct flow *flow)
{
    if (flow->transport == TRANSPORT_ETHERNET) {
        at = put_bytes(put_tag(at, TAG_MACS, 2 * (size_t)MAC_LENGTH), flow->source.address,
                       MAC_LENGTH);
        return put_bytes(at, flow->destination.address, MAC_LENGTH);
    }
    enum tag source_tag = flow->address_length == 4 ? TAG_IPV4_SOURCE : TAG_IPV6_SOURCE;
    at = put_padded(at, source_tag, flow->source.address, flow->address_length);
    at = put_padded(at, source_tag + 1, flow->destination.address, flow->address_length);
    at = put_number(put_tag(at, TAG_TRANSPORT, 4), flow->transport, 4);
    at = put_number(put_tag(at, TAG_SOURCE_PORT, 4), flow->source.port, 4);
    return put_number(put_tag(at, TAG_DESTINATION_PORT, 4), flow->destination.port, 4);
}

enum { IN_VOLTS = 1, INVERTED = 2, DIFFERENTIAL = 4, MIXED_LEVELS = 8, MEASURED_NUMBERS = 8 };

static void list_numbers(struct measurement *measurement, float *numbers[MEASURED_NUMBERS])
{
    float *all[] = {&measurement->baud_error,  &measurement->baud_doubt,   &measurement->amplitude,
                    &measurement->idle_margin, &measurement->jitter,       &measurement->resolution,
                    &measurement->duration,    &measurement->longest_pause};
    memcpy(numbers, all, sizeof all);
}

static uint8_t *put_measurement(uint8_t *at, struct measurement measurement)
{
    float *numbers[MEASURED_NUMBERS];
    list_numbers(&measurement, numbers);
    at = put_tag(at, TAG_MEASUREMENT, 12 + 4 * (size_t)MEASURED_NUMBERS);
    at = put_number(at, settings_pack(&measurement.settings, SEARCH_FOUND), 8);
    at = put_number(at, measurement.modulation, 2);
    at = put_number(at,
                    (measurement.is_in_volts ? IN_VOLTS : 0U) |
                        (measurement.is_inverted ? INVERTED : 0U) |
                        (measurement.is_differential ? DIFFERENTIAL : 0U) |
                        (measurement.has_mixed_levels ? MIXED_LEVELS : 0U),
                    2);
    for (size_t i = 0; i < MEASURED_NUMBERS; i++) {
        uint32_t bits;
        memcpy(&bits, numbers[i], sizeof bits);
        at = put_number(at, bits, sizeof bits);
    }
    return at;
}

/* False if it is damaged, or of a modulation that a later release has added. */
static bool read_measurement(struct cursor *value, struct measurement *measurement)
{
    settings_unpack(cursor_big(value, 8), &measurement->settings);
    unsigned modulation = cursor_be16(value);
    unsigned flags = cursor_be16(value);
    measurement->modulation = (enum modulation)(modulation % MODULATIONS);
    measurement->is_in_volts = (flags & IN_VOLTS) != 0;
    measurement->is_inverted = (flags & INVERTED) != 0;
    measurement->is_differential = (flags & DIFFERENTIAL) != 0;
    measurement->has_mixed_levels = (flags & MIXED_LEVELS) != 0;
    float *numbers[MEASURED_NUMBERS];
    list_numbers(measurement, numbers);
    bool is_valid = modulation < MODULATIONS && measurement->settings.baud > 0;
    for (size_t i = 0; i < MEASURED_NUMBERS; i++) {
        uint32_t bits = cursor_be32(value);
        memcpy(numbers[i], &bits, sizeof bits);
        is_valid = is_valid && (fabsf(*numbers[i]) < 1e10F ||
                                (numbers[i] == &measurement->idle_margin && isnan(*numbers[i])));
    }
    return is_valid && !value->failed;
}

size_t pdu_encode(const struct record *record, bool annotated, uint8_t packet[MAX_PDU_LENGTH])
{
    const struct chunk *source = &record->source;
    unsigned flags = HAS_CLOCK_STEPS | (source->time != NO_TIME ? HAS_TIME : 0U) |
                     (source->end_time != NO_TIME ? HAS_END_TIME : 0U) |
                     (source->out_of_turn ? OUT_OF_TURN : 0U) |
                     (source->in_search ? IN_SEARCH : 0U) | (source->is_from_host ? FROM_HOST : 0U);
    uint8_t *at = put_wireshark_tags(packet, record);
    if (source->flow != NULL) {
        at = put_flow(at, source->flow);
    } else if (source->conversation != 0) {
        at = put_number(put_tag(at, TAG_BUS, 4), serial_bus_number(source->conversation), 4);
    }

    at = put_tag(at, TAG_RECORD, RECORD_TAG_LENGTH);
    at = put_number(at, PDU_VERSION, 1);
    at = put_number(at, source->kind, 1);
    at = put_number(at, flags, 1);
    at = put_number(at, record->wireshark.header_length, 1);
    at = put_number(at, source->end_time != NO_TIME ? (uint64_t)source->end_time : 0, 8);
    at = put_string(at, TAG_LINE, source->line);
    at = put_string(at, TAG_PROTOCOL, source->protocol);
    if (source->marks != NULL) {
        at = put_padded(at, TAG_MARKS, source->marks, source->length);
    }
    if (source->count != 0) {
        at = put_number(put_tag(at, TAG_COUNT, 8), source->count, 8);
    }
    if (source->measurement != NULL) {
        at = put_measurement(at, *source->measurement);
    }
    if (annotated) {
        size_t length = annotation_encode(record, at + 4);
        at = put_number(put_tag(at, TAG_ANNOTATION, length + (-length & 3)) + length, 0,
                        -length & 3);
    }
    at = put_tag(at, TAG_END, 0);

    at = put_bytes(at, record->wireshark.header, record->wireshark.header_length);
    return (size_t)(put_bytes(at, source->bytes, source->length) - packet);
}

static void read_string(const struct cursor *value, char *buffer, size_t capacity)
{
    struct text text = text_on(buffer, capacity);
    const uint8_t *bytes = cursor_rest(value);
    text_utf8(&text, bytes, strnlen((const char *)bytes, cursor_left(value)));
}

static void read_flow_tag(unsigned tag, struct cursor *value, struct flow *flow)
{
    if (tag <= TAG_IPV6_DESTINATION) {
        flow->address_length = tag <= TAG_IPV4_DESTINATION ? 4 : 16;
        memcpy(tag % 2 == 0 ? flow->source.address : flow->destination.address, cursor_rest(value),
               min_size(cursor_left(value), flow->address_length));
    } else if (tag == TAG_TRANSPORT) {
        flow->transport = (uint8_t)cursor_be32(value);
    } else {
        (tag == TAG_SOURCE_PORT ? &flow->source : &flow->destination)->port =
            (uint16_t)cursor_be32(value);
    }
}

/* Applies the record tag; `in` stands at the payload. */
static const char *read_record_tag(struct cursor *value, struct cursor *in, struct chunk *chunk)
{
    unsigned version = cursor_u8(value);
    unsigned kind = cursor_u8(value);
    unsigned flags = cursor_u8(value);
    cursor_skip(in, cursor_u8(value));
    uint64_t end_time = cursor_big(value, 8);
    if (version > PDU_VERSION) {
        return "was written by a newer fieldtap; upgrade to read it";
    }
    if (value->failed || in->failed || kind == CHUNK_BYTES || kind >= STORED_CHUNK_KINDS ||
        end_time > MAX_TIME || cursor_left(in) > MAX_FRAME_LENGTH) {
        return "is damaged";
    }
    chunk->kind = kind;
    chunk->out_of_turn = (flags & OUT_OF_TURN) != 0;
    chunk->has_clock_steps = (flags & HAS_CLOCK_STEPS) != 0;
    chunk->is_from_host = (flags & FROM_HOST) != 0;
    chunk->in_search = (flags & IN_SEARCH) != 0 && kind == CHUNK_NOISE;
    chunk->time = (flags & HAS_TIME) != 0 ? chunk->time : NO_TIME;
    chunk->end_time = (flags & HAS_END_TIME) != 0 ? (int64_t)end_time : NO_TIME;
    chunk->bytes = cursor_rest(in);
    chunk->length = cursor_left(in);
    return chunk_is_event(chunk) == (chunk->length == 0) ? NULL : "is damaged";
}

bool pdu_is_own(const uint8_t *packet, size_t length)
{
    struct cursor in = cursor_on(packet, length);
    unsigned tag;
    while ((tag = cursor_be16(&in)) != TAG_END && tag != TAG_RECORD) {
        cursor_skip(&in, cursor_be16(&in));
    }
    return tag == TAG_RECORD;
}

const char *pdu_decode(const uint8_t *packet, size_t length, int64_t time,
                       struct stored_chunk *stored)
{
    struct chunk *chunk = &stored->chunk;
    *chunk = (struct chunk){.line = stored->line, .time = time, .stored = true};
    stored->flow = (struct flow){0};
    stored->line[0] = '\0';

    struct cursor in = cursor_on(packet, length);
    struct cursor record_tag = {0};
    uint32_t bus = 1;
    for (unsigned tag = 1; tag != TAG_END;) {
        tag = cursor_be16(&in);
        struct cursor value = cursor_part(&in, cursor_be16(&in));
        if (tag == TAG_RECORD) {
            record_tag = value;
        } else if (tag == TAG_LINE) {
            read_string(&value, stored->line, sizeof stored->line);
        } else if (tag == TAG_PROTOCOL) {
            read_string(&value, stored->protocol, sizeof stored->protocol);
            chunk->protocol = stored->protocol;
        } else if (tag == TAG_MARKS) {
            memset(stored->marks, 0, sizeof stored->marks);
            memcpy(stored->marks, cursor_rest(&value),
                   min_size(cursor_left(&value), MAX_FRAME_LENGTH));
            chunk->marks = stored->marks;
        } else if (tag >= TAG_IPV4_SOURCE && tag <= TAG_DESTINATION_PORT) {
            read_flow_tag(tag, &value, &stored->flow);
            chunk->flow = &stored->flow;
        } else if (tag == TAG_MACS && cursor_left(&value) == 2 * (size_t)MAC_LENGTH) {
            stored->flow =
                (struct flow){.transport = TRANSPORT_ETHERNET, .address_length = MAC_LENGTH};
            memcpy(stored->flow.source.address, cursor_rest(&value), MAC_LENGTH);
            memcpy(stored->flow.destination.address, cursor_rest(&value) + MAC_LENGTH, MAC_LENGTH);
            chunk->flow = &stored->flow;
        } else if (tag == TAG_BUS) {
            bus = cursor_be32(&value);
        } else if (tag == TAG_MEASUREMENT) {
            chunk->measurement =
                read_measurement(&value, &stored->measurement) ? &stored->measurement : NULL;
        } else if (tag == TAG_COUNT) {
            chunk->count = cursor_big(&value, 8) & INT64_MAX;
        }
    }
    if (record_tag.bytes == NULL) {
        return in.failed ? "is damaged" : "was not written by fieldtap";
    }
    chunk->conversation = chunk->flow == NULL && bus > 0 ? serial_conversation(bus) : 0;
    return read_record_tag(&record_tag, &in, chunk);
}
