/*
 * Forward_Open, and the class 1 packets that follow it:
 *
 *     02 00  02 80 08 00 ID(4) sequence(4)  B1 00 length(2) count(2) [run/idle(4)] data
 */
#include "dissectors/enip/connection.h"

#include "dissectors/enip/path.h"
#include "dissectors/summary.h"

FIELD(field_output_id, "enip.output_connection", "Output connection ID");
FIELD(field_input_id, "enip.input_connection", "Input connection ID");
FIELD(field_serial, "enip.connection_serial", "Connection serial number");
FIELD(field_originator, "enip.originator_vendor", "Originator's vendor");
FIELD_FOR(USE_SETTING, field_output_interval, "enip.output_interval", "Output interval");
FIELD_FOR(USE_SETTING, field_input_interval, "enip.input_interval", "Input interval");
FIELD(field_output_size, "enip.output_size", "Output size");
FIELD(field_input_size, "enip.input_size", "Input size");
FIELD(field_class, "enip.transport_class", "Transport class");
TOPIC_FIELD(field_connection, "enip.connection", "Connection ID");
COUNTER_FIELD(field_sequence, "enip.sequence", "Sequence number");
FIELD(field_length, "enip.length", "Length");
COUNTER_FIELD(field_count, "enip.count", "Sequence count");
FIELD(field_run, "enip.run", "Run");
TEXT_FIELD(field_data, "enip.data", "Data");

enum { RUN_IDLE_SIZE = 4, RUN_IDLE_BITS = 0x0F };
enum sender { UNKNOWN, CONTROLLER, DEVICE };

static struct field *take_interval(struct cursor *in, struct record *out,
                                   const struct field_name *name)
{
    struct field *field = take_little(in, out, name, 4);
    set_decimal(field, decimal_trimmed((struct decimal){field->integer, 3}))->unit = "ms";
    return field;
}

static struct field *take_size(struct cursor *in, struct record *out, const struct field_name *name,
                               bool large)
{
    struct field *field =
        with_mask(take_little(in, out, name, large ? 4 : 2), large ? 0xFFFF : 0x1FF);
    field->unit = "bytes";
    return field;
}

void cip_take_open(struct cip_call *call, bool large, struct cursor *in, struct record *out)
{
    cursor_skip(in, 2);
    in_hex(take_little(in, out, &field_output_id, 4));
    in_hex(take_little(in, out, &field_input_id, 4));
    in_hex(take_little(in, out, &field_serial, 2));
    take_little(in, out, &field_originator, 2);
    cursor_skip(in, 8);
    take_interval(in, out, &field_output_interval);
    summarise(out, 0, "out", take_size(in, out, &field_output_size, large));
    const struct field *interval = take_interval(in, out, &field_input_interval);
    summarise(out, 0, "in", take_size(in, out, &field_input_size, large));
    summarise(out, 0, "every", interval);
    const struct field *class = with_mask(take_little(in, out, &field_class, 1), 0x0F);
    call->opens_io = class->integer <= 1;
    summarise(out, 0, "class", class);
    cip_take_path(call, true, cursor_part(in, 2 * (size_t)cursor_u8(in)), out);
    text_add(&out->summary,
             call->vendor != 0 ? record_numbered(out, ", vendor ", call->vendor, "") : "");
}

/* Both connection IDs come from the reply. Accepting an electronic key confirms its vendor. */
void cip_take_opened(const struct enip_ends *ends, const struct cip_call *call, struct cursor *in,
                     struct record *out)
{
    const struct field *output = in_hex(take_little(in, out, &field_output_id, 4));
    const struct field *input = in_hex(take_little(in, out, &field_input_id, 4));
    in_hex(take_little(in, out, &field_serial, 2));
    take_little(in, out, &field_originator, 2);
    cursor_skip(in, 4);
    out->group = "connection";
    take_interval(in, out, &field_output_interval);
    summarise(out, 0, "output ID", output);
    summarise(out, 0, "input ID", input);
    summarise(out, 0, "every", take_interval(in, out, &field_input_interval));
    cursor_skip(in, 2);
    if (in->failed || out->suspect) {
        return;
    }
    if (call->opens_io) {
        *(bool *)slots_get(&ends->enip->connections, connection_key(ends->host, output->integer),
                           NULL) = false;
        *(bool *)slots_get(&ends->enip->connections, connection_key(ends->device, input->integer),
                           NULL) = true;
    }
    if (call->vendor != 0) {
        bindings_note_vendor(&ends->enip->bindings, ends->device, call->vendor);
    }
}

/* If the Forward_Open was not captured: decide by which end has a binding, then by the size. */
static enum sender guess_sender(struct enip *enip, const struct flow *flow, uint64_t source,
                                uint64_t destination, size_t size)
{
    const struct binding *sender = binding_of(&enip->bindings, source);
    const struct binding *receiver = binding_of(&enip->bindings, destination);
    if (flow != NULL && flow->address_length == 4 && flow->destination.address[0] >> 4 == 0xE) {
        return DEVICE; /* only inputs are multicast */
    }
    if (sender != NULL && receiver != NULL) {
        return binding_fits(sender, size)                     ? DEVICE
               : binding_fits(receiver, size - RUN_IDLE_SIZE) ? CONTROLLER
                                                              : UNKNOWN;
    }
    return sender != NULL ? DEVICE : receiver != NULL ? CONTROLLER : UNKNOWN;
}

/*
 * No flag marks a run/idle header. The profile's image size shows it, and outputs usually have one.
 */
static bool has_run_idle(const struct binding *binding, enum sender sender, struct cursor data)
{
    size_t size = cursor_left(&data);
    if (size < RUN_IDLE_SIZE || binding_fits(binding, size)) {
        return false;
    }
    return binding_fits(binding, size - RUN_IDLE_SIZE) ||
           (sender == CONTROLLER && cursor_little(&data, 4) <= RUN_IDLE_BITS);
}

/* If the sender is not known, data that starts like a run/idle header is taken as outputs. */
static void watch(struct enip *enip, enum sender sender, bool runs, struct cursor data,
                  const struct record *out)
{
    if (sender == UNKNOWN && cursor_left(&data) % 8 == RUN_IDLE_SIZE) {
        uint64_t header = cursor_little(&data, RUN_IDLE_SIZE);
        runs = header <= RUN_IDLE_BITS && (header & 1) != 0;
        sender = CONTROLLER;
    }
    bindings_watch(&enip->bindings, station_at_end(out, sender == CONTROLLER ? RECEIVER : SENDER),
                   &(struct image){sender != CONTROLLER, runs, 1, &data}, out);
}

void enip_dissect_io(struct enip *enip, struct cursor *in, struct record *out)
{
    const struct flow *flow = out->source.flow;
    uint64_t source = station_at_end(out, SENDER);
    uint64_t destination = station_at_end(out, RECEIVER);
    out->kind = KIND_PUBLISH;
    cursor_skip(in, 6);
    const struct field *id = in_hex(take_little(in, out, &field_connection, 4));
    take_little(in, out, &field_sequence, 4);
    cursor_skip(in, 2);
    take_little(in, out, &field_length, 2);
    take_little(in, out, &field_count, 2);

    const bool *from_device = slots_find(&enip->connections, connection_key(source, id->integer));
    enum sender sender = from_device == NULL
                             ? guess_sender(enip, flow, source, destination, cursor_left(in))
                         : *from_device ? DEVICE
                                        : CONTROLLER;
    struct binding *binding =
        sender == UNKNOWN ? NULL
                          : binding_of(&enip->bindings, sender == DEVICE ? source : destination);
    address_by_end(out, sender == CONTROLLER ? RECEIVER : SENDER);
    bool runs = true;
    if (has_run_idle(binding, sender, *in)) {
        struct field *run = take_little(in, out, &field_run, RUN_IDLE_SIZE);
        runs = set_boolean(run, (run->integer & 1) != 0)->boolean;
    }
    if (!binding_dissect_image(binding, &(struct image){sender == DEVICE, runs, 1, in}, out)) {
        watch(enip, sender, runs, *in, out);
        text_add(&out->summary, sender == UNKNOWN  ? "I/O "
                                : sender == DEVICE ? "inputs "
                                                   : "outputs ");
        text_reading(&out->summary, id);
        summarise_data(in, out, &field_data);
    }
    summarise_states(out, runs ? NULL : "idle");
}
