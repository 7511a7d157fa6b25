/* The speed and character format of a serial line. */
#ifndef CORE_LINE_SETTINGS_H
#define CORE_LINE_SETTINGS_H

#include "core/text.h"

struct line_mode {
    int data_bits;
    char parity; /* N, E or O */
    int stop_bits;
};

/* For printf(), to give such as 8N1. */
#define MODE_FORMAT "%d%c%d"
#define MODE_PARTS(mode) (mode).data_bits, (mode).parity, (mode).stop_bits

struct line_settings {
    int baud;
    struct line_mode mode;
};

#define DEFAULT_LINE_SETTINGS ((struct line_settings){9600, {8, 'N', 1}})

/* 9600 8N1 */
static inline void text_line_settings(struct text *text, const struct line_settings *settings)
{
    text_format(text, "%d " MODE_FORMAT, settings->baud, MODE_PARTS(settings->mode));
}

/* What the search for a line's settings has made of one of them. These numbers are stored. */
enum search_result { SEARCH_TRIED, SEARCH_FOUND, SEARCH_FAILED };

/* The count of a CHUNK_SETTINGS. From its high end: baud rate(4), result, data bits, parity, stop
 * bits. */
static inline uint64_t settings_pack(const struct line_settings *settings,
                                     enum search_result result)
{
    return (uint64_t)settings->baud << 32 | (uint64_t)result << 24 |
           (uint64_t)settings->mode.data_bits << 16 | (uint64_t)settings->mode.parity << 8 |
           (uint64_t)settings->mode.stop_bits;
}

static inline enum search_result settings_unpack(uint64_t count, struct line_settings *settings)
{
    char parity = (char)(count >> 8 & 0x7F);
    *settings = (struct line_settings){
        (int)(count >> 32 & INT32_MAX),
        {(int)(count >> 16 & 15), parity == 'E' || parity == 'O' ? parity : 'N', (int)(count & 3)}};
    return (enum search_result)min_size(count >> 24 & 0xFF, SEARCH_FAILED);
}

#endif
