#include "dissectors/enip/path.h"

#include "core/take.h"

TOPIC_FIELD(field_class, "enip.class", "Class");
TOPIC_FIELD(field_instance, "enip.instance", "Instance");
TOPIC_FIELD(field_attribute, "enip.attribute", "Attribute");
ANY_FIELD(USE_TOPIC, true, field_symbol, "enip.symbol", "Symbol");
FIELD(field_point, "enip.connection_point", "Connection point");
FIELD(field_link, "enip.link", "Link");
FIELD(field_vendor, "enip.vendor", "Vendor");
FIELD(field_device_type, "enip.device_type", "Device type");
FIELD(field_product, "enip.product_code", "Product code");

enum segment {
    CLASS = 0x20,
    INSTANCE = 0x24,
    MEMBER = 0x28,
    POINT = 0x2C,
    ATTRIBUTE = 0x30,
    KEY = 0x34,
    SYMBOL = 0x91
};

static void take_logical(struct cip_call *call, unsigned type, struct cursor *path,
                         struct record *out)
{
    size_t width = (size_t)1 << (type & 3);
    cursor_skip(path, width > 1);
    type &= ~3U;
    if (type == CLASS) {
        call->class = (uint32_t)in_hex(take_little(path, out, &field_class, width))->integer;
    } else if (type == INSTANCE) {
        call->instance = (uint32_t)take_little(path, out, &field_instance, width)->integer;
    } else if (type == ATTRIBUTE) {
        call->attribute = (uint32_t)take_little(path, out, &field_attribute, width)->integer;
    } else if (type == POINT) {
        take_little(path, out, &field_point, width);
    } else {
        cursor_skip(path, width);
    }
}

/* Stops at an unknown segment type, because the length of that segment is unknown too. */
void cip_take_path(struct cip_call *call, bool of_connection, struct cursor path,
                   struct record *out)
{
    struct cip_call connection = {0};
    while (cursor_left(&path) > 0 && !path.failed) {
        unsigned type = cursor_u8(&path);
        if (type < 0x0F) {
            take_little(&path, out, &field_link, 1);
        } else if (type == KEY && cursor_u8(&path) == 4) {
            call->vendor = (uint16_t)take_little(&path, out, &field_vendor, 2)->integer;
            take_little(&path, out, &field_device_type, 2);
            take_little(&path, out, &field_product, 2);
            cursor_skip(&path, 2);
        } else if (type >= CLASS && type < KEY && (type & 3) < 3) {
            take_logical(of_connection ? &connection : call, type, &path, out);
        } else if (type == SYMBOL) {
            size_t length = cursor_u8(&path);
            take_ascii(&path, out, &field_symbol, length);
            cursor_skip(&path, length % 2);
        } else {
            return;
        }
    }
}
