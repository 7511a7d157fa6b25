#include "capture/logs/traffic.h"

#include "core/text.h"

#include <string.h>

void traffic_add(struct traffic *traffic, const uint8_t *bytes, size_t length,
                 bool is_on_other_line)
{
    length = min_size(length, SAMPLE_SIZE - traffic->length);
    memcpy(traffic->bytes + traffic->length, bytes, length);
    memset(traffic->is_on_other_line + traffic->length, is_on_other_line, length);
    traffic->length += length;
}

/* Rows of two lines can alternate inside a frame, as with an echo that is read byte by byte. */
static size_t count_framed_by_line(const struct traffic *traffic,
                                   const struct import_options *options)
{
    uint8_t bytes[SAMPLE_SIZE];
    size_t length = 0;
    for (int is_other = 0; is_other < 2; is_other++) {
        for (size_t i = 0; i < traffic->length; i++) {
            if (traffic->is_on_other_line[i] == is_other) {
                bytes[length++] = traffic->bytes[i];
            }
        }
    }
    return options->count_framed(options->judge, bytes, length);
}

size_t traffic_count_framed(const struct traffic *traffic, const struct import_options *options)
{
    if (options->count_framed == NULL) {
        return 0;
    }
    size_t framed = options->count_framed(options->judge, traffic->bytes, traffic->length);
    bool has_two_lines = memchr(traffic->is_on_other_line, true, traffic->length) != NULL;
    size_t by_line =
        has_two_lines && 2 * framed < traffic->length ? count_framed_by_line(traffic, options) : 0;
    return by_line > framed ? by_line : framed;
}
