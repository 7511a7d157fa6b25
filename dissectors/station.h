/* A station is identified by its bus address, or by a hash of its network address. */
#ifndef DISSECTORS_STATION_H
#define DISSECTORS_STATION_H

#include "core/record.h"

enum end { SENDER, RECEIVER };

uint64_t station_at(const uint8_t *address, size_t length);

/* For -d: a bus address, an IP address or a MAC address. */
bool read_station(const char *text, uint64_t *station);

/* 0 for a record that came from no network. */
uint64_t station_at_end(const struct record *record, enum end end);

/* The same, and it makes that end the record's address. */
uint64_t address_by_end(struct record *out, enum end end);

#endif
