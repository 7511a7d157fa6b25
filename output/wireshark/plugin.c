#include "output/wireshark/plugin.h"

__asm__(BEGIN_CONSTANTS "fieldtap_lua: .incbin \"" FIELDTAP_LUA "\"\n.byte 0" END_CONSTANTS);
extern const char fieldtap_lua[];

/* Gives what follows the place. A user's label must not end Lua's string. */
static const char *fill_in(struct sink *sink, const char *at, const char *place,
                           const struct field_name *names, size_t count, bool of_text)
{
    const char *found = strstr(at, place);
    sink_write(sink, at, (size_t)(found - at));
    for (const struct field_name *name = names; name < names + count; name++) {
        if (name->holds_text == of_text) {
            sink_add(sink, name->name);
            sink_char(sink, ' ');
            for (const char *letter = name->label; *letter != '\0'; letter++) {
                sink_char(sink, (char)(*letter == ']' ? ')' : *letter == '[' ? '(' : *letter));
            }
            sink_char(sink, '\n');
        }
    }
    return found + strlen(place);
}

void plugin_write(struct sink *sink, const struct field_name *names, size_t count)
{
    const char *at = fill_in(sink, fieldtap_lua, "@NUMBER_FIELDS@", names, count, false);
    sink_add(sink, fill_in(sink, at, "@TEXT_FIELDS@", names, count, true));
    sink_end_record(sink);
}
