/*
 * frame ID(2)  data  cycle counter(2)  data status  transfer status
 *
 * Only the Connect says where in the data each submodule is. Its IOPS byte follows it.
 */
#include "dissectors/profinet/cyclic.h"

#include "dissectors/summary.h"

TOPIC_FIELD(field_frame_id, "profinet.frame_id", "Frame ID");
TEXT_FIELD(field_data, "profinet.data", "Data");
TEXT_FIELD(field_submodule, "profinet.submodule", "Submodule");
FIELD(field_iops, "profinet.iops", "Provider status");
COUNTER_FIELD(field_cycle, "profinet.cycle", "Cycle counter");
FIELD(field_status, "profinet.data_status", "Data status");
FIELD(field_primary, "profinet.data_status.primary", "Primary");
FIELD(field_valid, "profinet.data_status.valid", "Valid");
FIELD(field_run, "profinet.data_status.run", "Run");
FIELD(field_no_problem, "profinet.data_status.no_problem", "No problem");
FIELD(field_ignore, "profinet.data_status.ignore", "Ignore");
FIELD(field_transfer, "profinet.transfer_status", "Transfer status");

enum {
    TRAILER = 4,
    GOOD = 0x80,
    VALID = 0x04,
    RUN = 0x10,
    NO_PROBLEM = 0x20,
    IGNORE = 0x80,
    USUAL_SIZE = 16
};

static const struct flag status_bits[] = {{0x01, &field_primary},  {VALID, &field_valid},
                                          {RUN, &field_run},       {NO_PROBLEM, &field_no_problem},
                                          {IGNORE, &field_ignore}, {0, NULL}};

struct stream {
    const struct relation *relation; /* NULL if the layout is not known */
    struct binding *binding;
    uint64_t station;      /* known if the Connect was seen */
    struct relation given; /* by the user */
};

static bool find_connected(struct profinet *profinet, uint64_t mac, bool sends, int64_t id,
                           struct stream *stream, struct record *out)
{
    const uint64_t *station = slots_find(&profinet->macs, mac);
    const struct profinet_device *device =
        station != NULL ? slots_find(&profinet->devices, *station) : NULL;
    for (size_t i = 0; device != NULL && i < device->count; i++) {
        if (device->relations[i].frame_id == id && device->relations[i].is_input == sends) {
            stream->relation = &device->relations[i];
            stream->binding = profinet_binding(profinet, device);
            stream->station = device->station;
            text_add(&out->address, device->address);
            return true;
        }
    }
    return false;
}

static void find_stream(struct profinet *profinet, int64_t id, struct stream *stream,
                        struct record *out)
{
    const struct flow *flow = out->source.flow;
    uint64_t source = flow != NULL ? station_at(flow->source.address, MAC_LENGTH) : ANY_ADDRESS;
    uint64_t destination = flow != NULL ? station_at(flow->destination.address, MAC_LENGTH) : 0;
    bool has_destination = flow == NULL || memcmp(flow->destination.address,
                                                  (uint8_t[MAC_LENGTH]){0}, MAC_LENGTH) != 0;
    stream->relation = NULL;
    stream->binding = NULL;
    if (find_connected(profinet, source, true, id, stream, out) ||
        find_connected(profinet, has_destination ? destination : frame_id_key(id), false, id,
                       stream, out)) {
        return;
    }
    bool is_input = bindings_assignment(&profinet->bindings, destination) == NULL;
    if (flow != NULL) {
        text_mac(&out->address, is_input ? flow->source.address : flow->destination.address);
    }
    uint64_t station = is_input ? source : destination;
    stream->binding = bindings_assignment(&profinet->bindings, station) != NULL
                          ? binding_of(&profinet->bindings, station)
                          : NULL;
    const char *settings = stream->binding != NULL ? stream->binding->assignment.settings : "";
    int64_t offset = setting_number(settings, "offset", -1);
    offset = is_input ? offset : setting_number(settings, "output-offset", offset);
    if (offset >= 0) {
        stream->given.is_input = is_input;
        stream->given.count = 1;
        stream->given.submodules[0] =
            (struct submodule){.offset = (uint16_t)min_size((size_t)offset, UINT16_MAX),
                               .length = (uint16_t)setting_number(settings, "size", USUAL_SIZE)};
        stream->relation = &stream->given;
    }
}

/* Adds each submodule's provider status, and gives its data as a part of the image. */
static void take_submodules(const struct stream *stream, const struct cursor *data, bool with_data,
                            struct image *image, struct record *out)
{
    const struct relation *relation = stream->relation;
    for (const struct submodule *submodule = relation->submodules;
         submodule < relation->submodules + relation->count; submodule++) {
        struct cursor in = *data;
        cursor_skip(&in, submodule->offset);
        struct cursor part = cursor_part(&in, submodule->length);
        if (submodule->length == 0) {
            continue;
        }
        if (in.failed || cursor_left(&in) == 0) {
            add_malformed_finding(out, "a submodule lies outside the frame; check the offset");
            return;
        }
        if (image->count < MAX_IMAGE_PARTS) {
            image->parts[image->count] = part;
        }
        image->count++;
        const char *name = relation == &stream->given
                               ? "as given"
                               : record_format(out, "%u/%u", submodule->slot, submodule->subslot);
        set_string(record_field(out, &field_submodule, part.at, submodule->length + 1U), name);
        record_descend(out);
        if (with_data) {
            text_format(&out->summary, "%s%s:", image->count > 1 ? "; " : " ", name);
            summarise_rest(&part, out, &field_data);
        }
        struct field *iops = take_hex(&in, out, &field_iops, 1);
        iops->text = (iops->integer & GOOD) != 0 ? "good" : "bad";
        image->valid = image->valid && (iops->integer & GOOD) != 0;
        record_ascend(out);
    }
}

/* Returns whether all provider statuses are good. */
static bool take_data(struct profinet *profinet, const struct stream *stream,
                      const struct cursor *data, bool valid, struct record *out)
{
    struct cursor parts[MAX_IMAGE_PARTS];
    struct image image = {.from_device = stream->relation->is_input, .valid = true, .parts = parts};
    if (stream->binding != NULL) {
        struct record_mark mark = record_mark(out);
        take_submodules(stream, data, false, &image, out);
        bool good = image.valid;
        image.valid = good && valid;
        if (out->suspect || (image.count <= MAX_IMAGE_PARTS &&
                             binding_dissect_image(stream->binding, &image, out))) {
            return good;
        }
        record_rewind(out, &mark);
        image.count = 0;
    }
    text_add(&out->summary, image.from_device ? "inputs" : "outputs");
    take_submodules(stream, data, true, &image, out);
    if (stream->binding == NULL && valid) {
        bindings_watch(&profinet->bindings, stream->station, &image, out);
    }
    return image.valid;
}

void profinet_dissect_cyclic(struct profinet *profinet, struct cursor *in, struct record *out)
{
    struct stream stream;
    out->kind = KIND_PUBLISH;
    const struct field *id = take_hex(in, out, &field_frame_id, 2);
    struct cursor data = cursor_part(in, cursor_left(in) - TRAILER);
    if (in->failed) {
        add_malformed_finding(out, "it is too short for a cyclic frame");
        return;
    }
    unsigned status = (unsigned)cursor_peek(in, 2);
    bool valid = (status & (VALID | IGNORE)) == VALID;
    bool is_first;
    bool *had_problem =
        slots_get(&profinet->streams, out->source.conversation + (uint64_t)id->integer, &is_first);
    find_stream(profinet, id->integer, &stream, out);

    char buffer[200];
    struct text states = TEXT_ON(buffer);
    if (stream.relation != NULL) {
        text_add(&states, take_data(profinet, &stream, &data, valid, out) ? "" : "IOPS bad");
    } else {
        text_format(&out->summary, "cyclic 0x%04X:", (unsigned)id->integer);
        summarise_rest(&data, out, &field_data);
        text_add(&states,
                 is_first || stream.binding != NULL
                     ? "no Connect seen; for SAI, say where it is: -d MAC=sai,offset=N,size=16"
                     : "");
    }
    take_unsigned(in, out, &field_cycle, 2);
    add_flags(out, take_hex(in, out, &field_status, 1), status_bits);
    take_hex(in, out, &field_transfer, 1);
    if (!valid || (status & RUN) == 0) {
        text_item(&states, 0, ", ", valid ? "stopped" : "data not valid");
    }
    summarise_states(out, buffer);
    bool problem = valid && (status & NO_PROBLEM) == 0;
    if (problem && !*had_problem) {
        record_add_finding(out, FINDING_DEVICE_FAULT, SEVERITY_WARNING,
                           "the station has a diagnosis waiting");
    }
    *had_problem = problem;
}
