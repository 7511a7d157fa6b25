/* The Lua plug-in: fieldtap.lua, with the names of the fields filled in. */
#ifndef OUTPUT_WIRESHARK_PLUGIN_H
#define OUTPUT_WIRESHARK_PLUGIN_H

#include "core/field.h"
#include "output/sink.h"

void plugin_write(struct sink *sink, const struct field_name *names, size_t count);

#endif
