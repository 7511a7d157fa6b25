/* A call's blocks:  type(2)  length(2)  version(2)  content.  The length counts the version. */
#include "dissectors/profinet/blocks.h"

#include "dissectors/profibus/record_errors.h"
#include "dissectors/summary.h"

FIELD(field_relation, "profinet.relation", "Cyclic relation");
FIELD(field_data_length, "profinet.data_length", "Data length");
FIELD(field_frame_id, "profinet.frame_id", "Frame ID");
FIELD(field_cycle, "profinet.cycle_time", "Cycle time");
TEXT_FIELD(field_name, "profinet.controller_name", "Controller");
TEXT_FIELD(field_mac, "profinet.mac", "Device MAC address");
TEXT_FIELD(field_submodule, "profinet.submodule", "Submodule");
TOPIC_FIELD(field_slot, "profinet.slot", "Slot");
TOPIC_FIELD(field_subslot, "profinet.subslot", "Subslot");
FIELD(field_input_length, "profinet.input_length", "Input length");
FIELD(field_output_length, "profinet.output_length", "Output length");
TOPIC_FIELD(field_index, "profinet.index", "Index");
FIELD(field_record_length, "profinet.record_length", "Record length");
FIELD(field_record_status, "profinet.record_status", "Record status");
TEXT_FIELD(field_data, "profinet.data", "Data");

enum block_type {
    WRITE = 0x0008,
    READ = 0x0009,
    AR = 0x0101,
    IOCR = 0x0102,
    EXPECTED = 0x0104,
    IS_RESPONSE = 0x8000,
    MODULE_DIFFERENCE = 0x8104
};
enum { INPUT = 1, MULTIPLE_WRITE = 0xE040, RECORDS_SHOWN = 3 };

static const struct code_name directions[] = {{INPUT, "inputs"}, {2, "outputs"}, {0, NULL}};

static struct cursor next_block(struct cursor *in, unsigned *type)
{
    *type = cursor_be16(in);
    struct cursor block = cursor_part(in, cursor_be16(in));
    cursor_skip(&block, 2);
    return block;
}

static void take_relation(struct profinet_device *device, struct cursor *in, struct record *out)
{
    struct relation discarded;
    struct relation *relation =
        device->count < MAX_RELATIONS ? &device->relations[device->count++] : &discarded;
    relation->is_input =
        with_names(take_unsigned(in, out, &field_relation, 2), directions)->integer == INPUT;
    relation->reference = cursor_be16(in);
    relation->count = 0;
    cursor_skip(in, 6);
    record_descend(out);
    relation->length = (uint16_t)take_unsigned(in, out, &field_data_length, 2)->integer;
    relation->frame_id = (uint16_t)take_hex(in, out, &field_frame_id, 2)->integer;
    struct field *cycle = take_unsigned(in, out, &field_cycle, 4);
    int64_t ticks = (cycle->integer >> 16) * (cycle->integer & 0xFFFF); /* of 1/32 ms */
    set_decimal(cycle, ticks % 32 == 0 ? (struct decimal){ticks / 32, 0}
                                       : (struct decimal){ticks * 3125, 5})
        ->unit = "ms";
    record_ascend(out);
    summarise(out, 0, relation->is_input ? "inputs every" : "outputs every", cycle);
    cursor_skip(in, 20);
    for (size_t apis = cursor_be16(in); apis > 0 && !in->failed; apis--) {
        cursor_skip(in, 4);
        for (size_t count = cursor_be16(in); count > 0 && !in->failed; count--) {
            struct submodule submodule = {.slot = cursor_be16(in)};
            submodule.subslot = cursor_be16(in);
            submodule.offset = cursor_be16(in);
            if (relation->count < MAX_SUBMODULES) {
                relation->submodules[relation->count++] = submodule;
            }
        }
        cursor_skip(in, 6 * (size_t)cursor_be16(in));
    }
}

static void set_length(struct profinet_device *device, bool is_input, struct submodule sought)
{
    for (struct relation *relation = device->relations;
         relation < device->relations + device->count; relation++) {
        for (size_t i = 0; i < relation->count && relation->is_input == is_input; i++) {
            if (relation->submodules[i].slot == sought.slot &&
                relation->submodules[i].subslot == sought.subslot) {
                relation->submodules[i].length = sought.length;
            }
        }
    }
}

static void take_expected(struct profinet_device *device, struct cursor *in, struct record *out)
{
    for (size_t apis = cursor_be16(in); apis > 0 && !in->failed; apis--) {
        cursor_skip(in, 4);
        struct submodule submodule = {.slot = cursor_be16(in)};
        cursor_skip(in, 6);
        for (size_t count = cursor_be16(in); count > 0 && !in->failed; count--) {
            struct field *subslot = take_unsigned(in, out, &field_submodule, 2);
            submodule.subslot = (uint16_t)subslot->integer;
            set_string(subslot, record_format(out, "%u/%u", submodule.slot, submodule.subslot));
            cursor_skip(in, 4);
            record_descend(out);
            for (size_t descriptions = (cursor_be16(in) & 3) == 3 ? 2 : 1; descriptions > 0;
                 descriptions--) {
                bool is_input = cursor_be16(in) == INPUT;
                submodule.length =
                    (uint16_t)take_unsigned(
                        in, out, is_input ? &field_input_length : &field_output_length, 2)
                        ->integer;
                cursor_skip(in, 2);
                set_length(device, is_input, submodule);
            }
            record_ascend(out);
        }
    }
}

static void take_device_mac(const struct profinet_call *call, struct cursor *in, struct record *out)
{
    cursor_skip(in, 20);
    const uint8_t *mac = cursor_rest(in);
    struct field *field = take_span(in, out, &field_mac, MAC_LENGTH);
    if (!in->failed) {
        struct text text = record_text(out);
        text_mac(&text, mac);
        summarise(out, 0, "device", set_string(field, record_keep(out, &text)));
        call->device->mac_station = station_at(mac, MAC_LENGTH);
        *(uint64_t *)slots_get(&call->profinet->macs, call->device->mac_station, NULL) =
            call->device->station;
    }
}

/* Devices that share an output frame ID cannot be told apart by it. */
static void note_output_id(const struct profinet_call *call, int64_t id)
{
    bool is_new;
    uint64_t *station = slots_get(&call->profinet->macs, frame_id_key(id), &is_new);
    *station = is_new || *station == call->device->station ? call->device->station : 0;
}

/* The frame ID in the device's response replaces the one that the controller proposed. */
static void take_frame_id(const struct profinet_call *call, struct cursor *in, struct record *out)
{
    struct profinet_device *device = call->device;
    const struct field *direction =
        with_names(take_unsigned(in, out, &field_relation, 2), directions);
    unsigned reference = cursor_be16(in);
    record_descend(out);
    const struct field *id = take_hex(in, out, &field_frame_id, 2);
    record_ascend(out);
    summarise(out, 0, direction->text, id);
    for (size_t i = 0; i < device->count; i++) {
        if (device->relations[i].reference == reference) {
            device->relations[i].frame_id = (uint16_t)id->integer;
            if (!device->relations[i].is_input) {
                note_output_id(call, id->integer);
            }
        }
    }
}

void profinet_take_connect(const struct profinet_call *call, struct cursor *in, struct record *out)
{
    call->device->count = call->is_reply ? call->device->count : 0;
    while (cursor_left(in) > 0 && !in->failed) {
        unsigned type;
        struct cursor block = next_block(in, &type);
        if (type == AR) {
            cursor_skip(&block, 50);
            summarise(out, 0, "controller",
                      take_ascii(&block, out, &field_name, cursor_be16(&block)));
        } else if (type == IOCR) {
            take_relation(call->device, &block, out);
        } else if (type == EXPECTED) {
            take_expected(call->device, &block, out);
        } else if (type == (AR | IS_RESPONSE)) {
            take_device_mac(call, &block, out);
        } else if (type == (IOCR | IS_RESPONSE)) {
            take_frame_id(call, &block, out);
        } else if (type == MODULE_DIFFERENCE) {
            record_add_finding(
                out, FINDING_DEVICE_FAULT, SEVERITY_WARNING,
                "the device's modules differ from those that the controller expects");
        }
        in->failed = in->failed || block.failed;
    }
}

/* The data follows the block, outside its length. A multiple write has more blocks as its data. */
static void take_record(const struct profinet_call *call, bool writes, bool is_first,
                        struct cursor *block, struct cursor *in, struct record *out)
{
    cursor_skip(block, 22);
    int64_t slot = take_unsigned(block, out, &field_slot, 2)->integer;
    int64_t subslot = take_unsigned(block, out, &field_subslot, 2)->integer;
    cursor_skip(block, 2);
    int64_t index = take_hex(block, out, &field_index, 2)->integer;
    size_t length = (size_t)take_unsigned(block, out, &field_record_length, 4)->integer;
    bool failed = call->failed;
    if (writes && call->is_reply) {
        cursor_skip(block, 4);
        struct field *status = take_hex(block, out, &field_record_status, 4);
        status->text = name_of_code(record_errors, status->integer >> 8 & 0xFF);
        /* A multiple write fails as a whole, though some of its members may have been written. */
        failed = status->integer != 0 || (failed && is_first);
    }
    in->failed = in->failed || block->failed;
    if (index == MULTIPLE_WRITE) {
        text_add(&out->summary, "Multiple write");
        return;
    }
    struct cursor data = cursor_part(in, writes != call->is_reply && !failed ? length : 0);
    cursor_skip(in, min_size(-cursor_left(&data) & 3, cursor_left(in)));
    struct acyclic access = {slot << 32 | subslot << 16 | index, writes, call->is_reply, failed};
    if (!binding_dissect_acyclic(profinet_binding(call->profinet, call->device), &access, &data,
                                 out)) {
        text_format(&out->summary, "%s %d/%d index 0x%04X", writes ? "Write" : "Read", (int)slot,
                    (int)subslot, (unsigned)index);
        summarise_data(&data, out, &field_data);
    }
}

bool profinet_take_records(const struct profinet_call *call, struct cursor *in, struct record *out)
{
    size_t count = 0;
    while (cursor_left(in) > 0 && !in->failed) {
        unsigned type;
        struct cursor block = next_block(in, &type);
        type &= ~(unsigned)IS_RESPONSE;
        if (type != READ && type != WRITE) {
            continue;
        }
        size_t summary_length = out->summary.length;
        text_add(&out->summary, count > 0 ? "; " : "");
        take_record(call, type == WRITE, count == 0, &block, in, out);
        if (++count > RECORDS_SHOWN) {
            text_cut(&out->summary, summary_length);
        }
    }
    text_add(&out->summary, count > RECORDS_SHOWN ? "; ..." : "");
    return count > 0;
}
