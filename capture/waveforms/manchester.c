/*
 * preamble   start delimiter           octets, highest bit first   end delimiter
 * 10101010   HL HH LL HL LH LL HH LH   HL is 1, LH is 0            HL HH LL HH LL HL LH HL
 *
 * Swapped wires invert all of it.
 */
#include "capture/waveforms/manchester.h"

#include <math.h>

enum { PREAMBLE_END = 0x99, START_DELIMITER = 0xB24D, END_DELIMITER = 0xB326 };
enum { OPENING = PREAMBLE_END << 16 | START_DELIMITER, OPENING_MASK = 0xFFFFFF };
enum { OPENING_HALF_BITS = 32, MAX_RUN = 6 };

#define HALF_BIT (0.5 / H1_BAUD)
#define MAX_GLITCH (HALF_BIT / 4)

static void measure_timing(const struct manchester *manchester, struct measurement *measurement)
{
    double count = (double)manchester->edge_count;
    double sums[4] = {0}; /* of places, times, the squares of places, and the products */
    for (size_t i = 0; i < manchester->edge_count; i++) {
        double place = manchester->edges[i].place;
        sums[0] += place;
        sums[1] += manchester->edges[i].time;
        sums[2] += place * place;
        sums[3] += place * manchester->edges[i].time;
    }
    double spread = count * sums[2] - sums[0] * sums[0];
    double slope = spread > 0 ? (count * sums[3] - sums[0] * sums[1]) / spread : 0;
    if (slope <= 0) {
        return;
    }
    double offset = (sums[1] - slope * sums[0]) / count;
    for (size_t i = 0; i < manchester->edge_count; i++) {
        double error = manchester->edges[i].time - offset - slope * manchester->edges[i].place;
        measurement->jitter = fmaxf(measurement->jitter, (float)fabs(error));
    }
    measurement->baud_error = (float)(HALF_BIT / slope - 1);
    measurement->baud_doubt =
        (float)(2 * (measurement->jitter + 1e-8) / HALF_BIT / sqrt(spread / count));
}

static void hand_on(struct manchester *manchester, enum chunk_kind kind)
{
    struct burst *frame = &manchester->frame;
    frame->kind = kind;
    frame->measurement = (struct measurement){
        .modulation = MODULATION_MANCHESTER,
        .settings = {H1_BAUD, {8, 'N', 0}},
        .is_inverted = manchester->is_inverted,
        .amplitude = (float)(2 * manchester->level_sum / fmax((double)manchester->edge_count, 1)),
        .idle_margin = NAN,
        .resolution = (float)manchester->resolution,
        .duration =
            (float)((double)(OPENING_HALF_BITS + manchester->half_bit_count + 1) * HALF_BIT)};
    measure_timing(manchester, &frame->measurement);
    manchester->is_in_frame = false;
    if (frame->length > 0) {
        manchester->sink.take(manchester->sink.context, frame);
    }
}

static void take_octet(struct manchester *manchester, unsigned half_bits)
{
    struct burst *frame = &manchester->frame;
    unsigned octet = 0;
    for (int bit = 7; bit >= 0; bit--) {
        octet = octet << 1 | (half_bits >> (2 * bit + 1) & 1);
    }
    bool is_valid = ((half_bits ^ half_bits >> 1) & 0x5555) == 0x5555;
    frame->marks[frame->length] = is_valid ? 0 : MARK_FRAMING;
    frame->bytes[frame->length++] = (uint8_t)octet;
    if (frame->length == MAX_BURST_LENGTH) {
        hand_on(manchester, CHUNK_CUT_FRAME);
    }
}

static void take_half_bit(struct manchester *manchester, bool level, double end)
{
    uint32_t half_bits = manchester->half_bits = manchester->half_bits << 1 | level;
    if ((half_bits & OPENING_MASK) == OPENING || (~half_bits & OPENING_MASK) == OPENING) {
        if (manchester->is_in_frame) {
            hand_on(manchester, CHUNK_CUT_FRAME);
        }
        manchester->is_in_frame = true;
        manchester->is_inverted = (half_bits & OPENING_MASK) != OPENING;
        manchester->half_bit_count = manchester->edge_count = manchester->frame.length = 0;
        manchester->level_sum = 0;
        manchester->frame.start = fmax(end - OPENING_HALF_BITS * HALF_BIT, 0);
    } else if (manchester->is_in_frame) {
        half_bits = manchester->is_inverted ? ~half_bits : half_bits;
        /* No edge ends the delimiter's last half-bit. */
        if ((half_bits & 0x7FFF) == END_DELIMITER >> 1) {
            hand_on(manchester, CHUNK_FRAME);
        } else if (++manchester->half_bit_count % 16 == 0) {
            take_octet(manchester, half_bits & 0xFFFF);
        }
    }
}

static void take_edge(struct manchester *manchester, const struct edge *edge)
{
    double run = fmax(round((edge->time - manchester->grid) / HALF_BIT), 1);
    if (run > MAX_RUN) {
        if (manchester->is_in_frame) {
            hand_on(manchester, CHUNK_CUT_FRAME);
        }
        manchester->half_bits = edge->level ? 0 : UINT32_MAX;
        manchester->grid = edge->time;
    } else {
        for (int i = 0; i < (int)run; i++) {
            manchester->grid += HALF_BIT;
            take_half_bit(manchester, !edge->level, manchester->grid);
        }
        /* In a frame the grid follows slowly, so that one edge's jitter does not add to the next.
         */
        manchester->grid += (edge->time - manchester->grid) * (manchester->is_in_frame ? 0.2 : 0.5);
    }
    if (manchester->is_in_frame && manchester->edge_count < MAX_FRAME_EDGES) {
        manchester->edges[manchester->edge_count].place = (float)manchester->half_bit_count;
        manchester->edges[manchester->edge_count++].time =
            (float)(edge->time - manchester->frame.start);
        manchester->level_sum += fabsf(edge->plateau);
    }
    manchester->last = *edge;
}

void manchester_take(void *context, const struct edge *edge)
{
    struct manchester *manchester = context;
    if (manchester->is_holding && edge->time - manchester->held.time < MAX_GLITCH) {
        manchester->is_holding = false;
        return;
    }
    if (manchester->is_holding) {
        take_edge(manchester, &manchester->held);
    }
    manchester->held = *edge;
    manchester->is_holding = true;
}

double manchester_advance(struct manchester *manchester, double now, bool has_ended)
{
    if (manchester->is_holding && (has_ended || now > manchester->held.time + MAX_GLITCH)) {
        manchester->is_holding = false;
        take_edge(manchester, &manchester->held);
    }
    if (manchester->is_in_frame &&
        (has_ended || now > manchester->last.time + (MAX_RUN + 1) * HALF_BIT)) {
        hand_on(manchester, CHUNK_CUT_FRAME);
    }
    return manchester->is_in_frame ? manchester->frame.start
                                   : now - (OPENING_HALF_BITS + 1) * HALF_BIT;
}
