/* A stretch of one channel of a waveform, for drawing it with its bytes. */
#ifndef CORE_TRACE_H
#define CORE_TRACE_H

#include "core/chunk.h"

enum { MAX_TRACES = 4, MAX_TRACED_BYTES = 64, COLUMNS_A_BYTE = 48 };
enum { MAX_TRACE_COLUMNS = MAX_TRACED_BYTES * COLUMNS_A_BYTE };

struct traced_byte {
    float first_column, last_column;
    uint8_t value, marks;
};

/* The diagnosis says which stretch it wants, and a second reading of the file fills it in. */
struct trace {
    char line[LINE_NAME_SIZE];
    char title[240];
    int64_t start, end;
    size_t column_count;

    bool is_filled, is_analog, is_in_volts;
    float least[MAX_TRACE_COLUMNS], most[MAX_TRACE_COLUMNS]; /* NAN where there is no sample */
    size_t byte_count;
    struct traced_byte bytes[2 * MAX_TRACED_BYTES];
};

#endif
