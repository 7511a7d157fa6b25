#include "dissectors/x328/link.h"

#include "core/take.h"

HEADER_TEXT_FIELD(USE_DATA, field_sender, "x328.sender", "Sender");

void x328_reset_link(struct link *link)
{
    link->phase = IDLE;
    link->request.n = 0;
    link->address[0] = '\0';
    link->device = &link->unknown_device;
    link->bus_state.watlow =
        link->unknown_device.assigned && link->unknown_device.dialect == WATLOW;
    link->bus_state.lecom = false;
}

void x328_add_sender(enum sender sender, struct record *out)
{
    if (sender != SENDER_UNKNOWN && record_wants(out, &field_sender)) {
        set_string(record_field(out, &field_sender, 0, 0),
                   sender == SENDER_HOST ? "host" : "device");
    }
}

enum sender x328_sender_by_line(const struct link *link, const struct record *out)
{
    if (link->host_seen && out->source.line_key != link->host_line) {
        return SENDER_DEVICE;
    }
    return link->has_two_lines ? SENDER_HOST : SENDER_UNKNOWN;
}
