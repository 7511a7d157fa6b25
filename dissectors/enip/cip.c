/*
 * request:  service  path words  path  data
 * reply:    service + 80  00  status  extra words  extra status  data
 */
#include "dissectors/enip/cip.h"

#include "dissectors/enip/connection.h"
#include "dissectors/enip/path.h"
#include "dissectors/summary.h"

TOPIC_FIELD(field_service, "enip.service", "Service");
FIELD(field_vendor, "enip.vendor", "Vendor");
FIELD(field_status, "enip.general_status", "General status");
FIELD(field_extra, "enip.extra_status", "Extra status");
FIELD(field_embedded, "enip.embedded", "Embedded service");
TEXT_FIELD(field_data, "enip.data", "Data");

enum service {
    GET_ALL = 0x01,
    MULTIPLE = 0x0A,
    GET = 0x0E,
    SET = 0x10,
    FORWARD_CLOSE = 0x4E,
    UNCONNECTED_SEND = 0x52,
    FORWARD_OPEN = 0x54,
    LARGE_FORWARD_OPEN = 0x5B,
    IS_REPLY = 0x80
};
enum {
    IDENTITY_CLASS = 1,
    CONNECTION_MANAGER = 6,
    PARTIAL_TRANSFER = 0x06,
    EMBEDDED_ERROR = 0x1E,
    CALLS_SHOWN = 3
};
static const struct code_name services[] = {{GET_ALL, "Get_Attributes_All"},
                                            {0x03, "Get_Attribute_List"},
                                            {0x05, "Reset"},
                                            {MULTIPLE, "Multiple_Service"},
                                            {GET, "Get_Attribute_Single"},
                                            {SET, "Set_Attribute_Single"},
                                            {0, NULL}};

static const struct code_name manager_services[] = {{FORWARD_CLOSE, "Forward_Close"},
                                                    {UNCONNECTED_SEND, "Unconnected_Send"},
                                                    {FORWARD_OPEN, "Forward_Open"},
                                                    {LARGE_FORWARD_OPEN, "Large_Forward_Open"},
                                                    {0, NULL}};

static const struct code_name statuses[] = {{0x00, "success"},
                                            {0x01, "connection failure"},
                                            {0x04, "path segment error"},
                                            {0x05, "unknown destination"},
                                            {PARTIAL_TRANSFER, "more follows"},
                                            {0x08, "service not supported"},
                                            {0x09, "invalid value"},
                                            {0x0C, "state conflict"},
                                            {0x0E, "attribute not settable"},
                                            {0x0F, "no privilege"},
                                            {0x10, "device state conflict"},
                                            {0x13, "too little data"},
                                            {0x14, "no such attribute"},
                                            {0x15, "too much data"},
                                            {0x16, "no such object"},
                                            {EMBEDDED_ERROR, "an embedded service failed"},
                                            {0x20, "invalid parameter"},
                                            {0, NULL}};

static const struct code_name connection_failures[] = {
    {0x100, "connection in use"}, {0x106, "owned by another controller"},
    {0x109, "wrong size"},        {0x127, "wrong output size"},
    {0x128, "wrong input size"},  {0, NULL}};

static const char *service_name(const struct cip_call *call)
{
    const char *name =
        call->class == CONNECTION_MANAGER ? name_of_code(manager_services, call->service) : NULL;
    return name != NULL ? name : name_of_code(services, call->service);
}

static bool is_open(const struct cip_call *call)
{
    return call->class == CONNECTION_MANAGER &&
           (call->service == FORWARD_OPEN || call->service == LARGE_FORWARD_OPEN);
}

static void summarise_call(const struct cip_call *call, struct record *out)
{
    const char *name = service_name(call);
    text_add(&out->summary,
             name != NULL ? name : record_format(out, "service 0x%02X", call->service));
    if (call->class != 0 && call->class != CONNECTION_MANAGER && call->service != MULTIPLE) {
        text_format(&out->summary, " 0x%X/%u", call->class, call->instance);
        text_add(&out->summary,
                 call->attribute != 0 ? record_numbered(out, "/", call->attribute, "") : "");
    }
}

static void take_data(const struct enip_ends *ends, const struct cip_call *call,
                      struct acyclic access, struct cursor *in, struct record *out)
{
    bool is_variable = (call->service == GET || call->service == SET) && !call->routed &&
                       (call->class | call->instance | call->attribute) <= UINT16_MAX;
    access.number =
        (int64_t)((uint64_t)(uint16_t)call->class << 32 | call->instance << 16 | call->attribute);
    access.writes = call->service == SET;
    if (!is_variable || !binding_dissect_acyclic(binding_of(&ends->enip->bindings, ends->device),
                                                 &access, in, out)) {
        summarise_call(call, out);
        summarise_data(in, out, &field_data);
    }
}

static struct field *take_service(struct cip_call *call, struct cursor *in, struct record *out)
{
    struct field *service = take_hex(in, out, &field_service, 1);
    call->service = (uint8_t)with_mask(service, ~IS_REPLY)->integer;
    return service;
}

static void take_request_header(struct cip_call *call, struct cursor *in, struct record *out)
{
    struct field *service = take_service(call, in, out);
    cip_take_path(call, false, cursor_part(in, 2 * (size_t)cursor_u8(in)), out);
    service->text = service_name(call);
}

static void take_request(const struct enip_ends *ends, struct cip_call *call, struct cursor *in,
                         struct record *out)
{
    if (is_open(call)) {
        summarise_call(call, out);
        cip_take_open(call, call->service == LARGE_FORWARD_OPEN, in, out);
    } else {
        take_data(ends, call, (struct acyclic){0}, in, out);
    }
}

/* Returns whether the service succeeded. */
static bool take_reply_header(struct cip_call *call, struct cursor *in, struct record *out)
{
    struct field *service = take_service(call, in, out);
    service->text = service_name(call);
    cursor_skip(in, 1);
    const struct field *status = in_hex(take_code(in, out, &field_status, statuses));
    struct cursor words = cursor_part(in, 2 * (size_t)cursor_u8(in));
    struct field *extra = in_hex(take_little(&words, out, &field_extra, 2));
    extra->text = status->integer == 1 ? name_of_code(connection_failures, extra->integer) : NULL;
    if (status->integer == 0 || status->integer == PARTIAL_TRANSFER ||
        status->integer == EMBEDDED_ERROR) {
        return true;
    }
    add_refusal_finding(out, extra->text != NULL ? extra->text : status->text, "status %02X%s",
                        (unsigned)status->integer,
                        extra->length > 0 ? record_format(out, ", %04X", (unsigned)extra->integer)
                                          : "");
    return false;
}

static void take_reply(const struct enip_ends *ends, const struct cip_call *call, bool succeeded,
                       struct cursor *in, struct record *out)
{
    bool names_vendor =
        call->class == IDENTITY_CLASS && call->instance == 1 && !call->routed &&
        (call->service == GET_ALL || (call->service == GET && call->attribute == 1));
    if (succeeded && names_vendor && cursor_left(in) >= 2 && !out->suspect) {
        struct cursor vendor = *in;
        bindings_note_vendor(&ends->enip->bindings, ends->device,
                             (unsigned)take_little(&vendor, out, &field_vendor, 2)->integer);
    }
    if (succeeded && is_open(call)) {
        summarise_call(call, out);
        cip_take_opened(ends, call, in, out);
    } else {
        take_data(ends, call, (struct acyclic){.is_reply = true, .failed = !succeeded}, in, out);
    }
}

/*
 * count(2)  offsets(2 each, from the count)  services. Exactly one of `asked` and `answered` is
 * set.
 */
static void take_multiple(const struct enip_ends *ends, struct cip_request *asked,
                          const struct cip_request *answered, struct cursor *in, struct record *out)
{
    struct cursor whole = *in;
    size_t count = (size_t)cursor_little(in, 2);
    text_format(&out->summary, "%zu service%s: ", count, count == 1 ? "" : "s");
    size_t start = (size_t)cursor_little(in, 2);
    for (size_t i = 1; i <= count && !in->failed; i++) {
        size_t end = i < count ? (size_t)cursor_little(in, 2) : cursor_left(&whole);
        struct cursor rest = whole;
        cursor_part(&rest, start);
        struct cursor part = cursor_part(&rest, end - start);
        in->failed = in->failed || rest.failed;
        start = end;

        size_t summary_length = out->summary.length;
        text_add(&out->summary, i > 1 ? "; " : "");
        set_integer(record_field(out, &field_embedded, part.at, cursor_left(&part)), (int64_t)i);
        record_descend(out);
        struct cip_call call = asked != NULL ? (struct cip_call){.routed = asked->calls[0].routed}
                               : i < answered->count ? answered->calls[i]
                                                     : (struct cip_call){0};
        if (asked == NULL) {
            take_reply(ends, &call, take_reply_header(&call, &part, out), &part, out);
        } else {
            take_request_header(&call, &part, out);
            take_request(ends, &call, &part, out);
        }
        if (asked != NULL && i <= MAX_CALLS) {
            asked->calls[asked->count++] = call;
        }
        record_ascend(out);
        if (i > CALLS_SHOWN) {
            text_cut(&out->summary, summary_length);
        }
    }
    text_add(&out->summary, count > CALLS_SHOWN ? "; ..." : "");
    in->at = in->end;
}

void cip_dissect_request(const struct enip_ends *ends, struct cip_request *pending,
                         struct cursor *in, struct record *out)
{
    struct cip_call *call = &pending->calls[pending->count++];
    take_request_header(call, in, out);
    if (call->class == CONNECTION_MANAGER && call->service == UNCONNECTED_SEND) {
        cursor_skip(in, 2);
        size_t length = (size_t)cursor_little(in, 2);
        struct cursor inner = cursor_part(in, length);
        cursor_skip(in, length % 2);
        *call = (struct cip_call){.routed = cursor_peek(in, 0) > 0};
        inner.failed = in->failed;
        *in = inner;
        take_request_header(call, in, out);
    }
    if (call->service == MULTIPLE) {
        take_multiple(ends, pending, NULL, in, out);
    } else {
        take_request(ends, call, in, out);
    }
    if (in->failed) {
        add_malformed_finding(out, "the request is too short for its service");
    }
}

void cip_dissect_reply(const struct enip_ends *ends, const struct cip_request *pending,
                       struct cursor *in, struct record *out)
{
    struct cip_call call = pending->calls[0];
    /* Even without its request, this reply is known by its service and size. */
    if (pending->count == 0 && cursor_peek(in, 0) == (FORWARD_OPEN | IS_REPLY) &&
        cursor_left(in) == 30) {
        call = (struct cip_call){.class = CONNECTION_MANAGER, .opens_io = true};
    }
    bool succeeded = take_reply_header(&call, in, out);
    if (call.service == MULTIPLE && succeeded) {
        take_multiple(ends, NULL, pending, in, out);
    } else {
        take_reply(ends, &call, succeeded, in, out);
    }
    if (in->failed) {
        add_malformed_finding(out, "the reply is too short for its service");
    }
}
