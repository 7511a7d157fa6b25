#include "capture/waveforms/character.h"

#include <math.h>

/* In bits. */
#define HALF_WINDOW 0.2
#define MAX_GLITCH 0.25
#define TOLERANCE 0.3
#define MAX_TOLERANCE 0.42

/* The level that most of the bit's middle has. *at moves on to the last edge before that. */
static bool level_around(const struct edges *edges, size_t *at, double middle, double bit_time)
{
    double from = middle - HALF_WINDOW * bit_time;
    double to = middle + HALF_WINDOW * bit_time;
    while (*at + 1 < edges->count && edges->at[*at + 1].time <= from) {
        ++*at;
    }
    double high = 0;
    for (size_t i = *at; from < to; i++) {
        double next =
            i + 1 < edges->count && edges->at[i + 1].time < to ? edges->at[i + 1].time : to;
        high += edges->at[i].level ? next - from : 0;
        from = next;
    }
    return high > HALF_WINDOW * bit_time;
}

/* Of a short pulse and a shorter one behind it, the second is the glitch. */
static bool begins_glitch(const struct edges *edges, size_t at, double bit_time)
{
    const struct edge *edge = &edges->at[at];
    if (at + 1 >= edges->count || edge[1].time - edge->time >= MAX_GLITCH * bit_time) {
        return false;
    }
    return at + 2 >= edges->count || edge[2].time - edge[1].time >= edge[1].time - edge->time;
}

static void measure_timing(const struct edges *edges, const struct uart_format *format,
                           struct character *character)
{
    double tolerance = fmin(TOLERANCE + edges->resolution / format->bit_time / 2, MAX_TOLERANCE);
    int last_place = 0;
    character->is_on_grid = true;
    for (size_t i = character->first_edge + 1; i < character->past_edge; i++) {
        if (begins_glitch(edges, i, format->bit_time)) {
            i++;
            continue;
        }
        double time = (edges->at[i].time - character->start) / format->bit_time;
        int place = (int)(time + 0.5);
        character->is_on_grid &= fabs(time - place) <= tolerance && place > last_place;
        character->run_lengths |= 1U << (place - last_place);
        last_place = place;
        timing_add(edges->at[i].level == format->is_inverted ? &character->like_start
                                                             : &character->unlike_start,
                   &(struct timing_sums){1, place * place, place * time, time * time});
    }
}

bool character_read(const struct edges *edges, size_t from, const struct uart_format *format,
                    struct character *character)
{
    double bit_time = format->bit_time;
    for (; from < edges->count; from++) {
        size_t at = from;
        double start = edges->at[from].time;
        if (edges->at[from].level != format->is_inverted || begins_glitch(edges, from, bit_time) ||
            level_around(edges, &at, start + bit_time / 2, bit_time) != format->is_inverted) {
            continue;
        }
        if (start + (format->data_bits + 0.5) * bit_time > edges->end) {
            return false;
        }
        unsigned bits = 0;
        double middle = start;
        for (int bit = 1; bit < frame_bits(format); bit++) {
            middle = start + (bit + 0.5) * bit_time;
            bool is_mark = level_around(edges, &at, middle, bit_time) != format->is_inverted;
            bits |= (unsigned)is_mark << bit;
        }
        while (at + 1 < edges->count && edges->at[at + 1].time <= middle) {
            at++;
        }
        *character = (struct character){
            .start = start,
            .first_edge = from,
            .past_edge = at + 1,
            .value = (uint8_t)(bits >> 1 & ((1U << format->data_bits) - 1)),
            .marks =
                middle > edges->end ? 0 : character_marks(bits, format->data_bits, format->parity)};
        measure_timing(edges, format, character);
        character->is_clean = character->marks == 0 && character->is_on_grid;
        return true;
    }
    return false;
}

void timing_add(struct timing_sums *total, const struct timing_sums *part)
{
    total->count += part->count;
    total->place_squares += part->place_squares;
    total->products += part->products;
    total->time_squares += part->time_squares;
}
