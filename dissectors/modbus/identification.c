#include "dissectors/modbus/identification.h"

TEXT_FIELD(field_vendor, "modbus.vendor_name", "Vendor");
TEXT_FIELD(field_product_code, "modbus.product_code", "Product code");
TEXT_FIELD(field_revision, "modbus.revision", "Revision");
TEXT_FIELD(field_url, "modbus.vendor_url", "Vendor's URL");
TEXT_FIELD(field_product, "modbus.product_name", "Product");
TEXT_FIELD(field_model, "modbus.model_name", "Model");
TEXT_FIELD(field_application, "modbus.application_name", "Application");

enum { MEI_TYPE = 14, COUNT_AT = 5 };

static bool has_layout(struct cursor data)
{
    int count = cursor_peek(&data, COUNT_AT);
    bool fits = cursor_peek(&data, 0) == MEI_TYPE && count > 0 && cursor_skip(&data, COUNT_AT + 1);
    for (; fits && count > 0; count--) {
        int length = cursor_peek(&data, 1);
        fits = length >= 0 && cursor_skip(&data, 2 + (size_t)length);
    }
    return fits && cursor_left(&data) == 0;
}

bool modbus_take_identification(struct cursor data, struct record *out)
{
    static const struct field_name *const objects[] = {
        &field_vendor,  &field_product_code, &field_revision,   &field_url,
        &field_product, &field_model,        &field_application};
    if (!has_layout(data)) {
        return false;
    }
    cursor_skip(&data, COUNT_AT + 1);
    text_add(&out->summary, "identification");
    for (size_t shown = 0; cursor_left(&data) > 0;) {
        size_t id = (size_t)cursor_peek(&data, 0);
        size_t length = (size_t)cursor_peek(&data, 1);
        cursor_skip(&data, 2);
        if (id < COUNT(objects) && length > 0) {
            text_add(&out->summary, shown++ == 0 ? ": " : ", ");
            text_reading(&out->summary, take_ascii(&data, out, objects[id], length));
        } else {
            cursor_skip(&data, length);
        }
    }
    return true;
}
