#include "analysis/diagnosis/edges.h"

enum { MAX_EDGE_LENGTH = 300, MAX_EDGE_REPLIES = 3 };
enum { MAX_CUT_LENGTH = 520, MAX_CUT_PIECES = 4 }; /* of one frame */

void edges_begin(struct edges *edges)
{
    edges->is_at_start = true;
    edges->length = edges->replies = 0;
    edges->time = NO_TIME;
}

bool edges_explain_damage(struct edges *edges, const struct chunk *damage)
{
    bool is_beside_start = damage->time != NO_TIME && damage->line_key != edges->first_line &&
                           damage->time - edges->first_time <= ADAPTER_DELAY;
    if (!edges->is_at_start && !is_beside_start) {
        return false;
    }
    edges->time = edges->time == NO_TIME ? damage->time : edges->time;
    edges->length += damage->length;
    return edges->length <= MAX_EDGE_LENGTH &&
           (damage->time == NO_TIME || damage->time - edges->time <= MAX_EDGE_TIME);
}

bool edges_explain_reply(struct edges *edges)
{
    return edges->is_at_start && ++edges->replies <= MAX_EDGE_REPLIES;
}

/* The end cuts both lines, and the other one may be read a moment later. */
static bool is_beside_cut(const struct edges *edges, const struct chunk *source)
{
    return source->line_key != edges->cut_line && source->time != NO_TIME &&
           source->time <= edges->cut_time + ADAPTER_DELAY;
}

void edges_note(struct edges *edges, const struct record *record)
{
    const struct chunk *source = &record->source;
    /* An X3.28 host can ask for block after block with an ACK, long after its poll. */
    if (record->kind == KIND_CONTROL && edges->replies == 1) {
        edges->replies = 0;
    }
    if (source->kind == CHUNK_NOISE || source->kind == CHUNK_CUT_FRAME ||
        record->role.flaw == FLAW_LAST_BYTE_LOST) {
        edges->cut_n = record->n;
        edges->cut_length = source->length;
        edges->cut_line = source->line_key;
        edges->cut_time = source->time;
        edges->cut_decides = record->role.decides;
        edges->cut_is_stray = edges->cut_is_damage = false;
        edges->lone_cut_burst = NULL;
    } else if (edges->cut_n != 0 && source->length > 0 && !is_beside_cut(edges, source)) {
        edges->cut_n = 0;
    }
}

/* A frame that the end has cut is no fault, unless others were cut too. */
void edges_excuse_cut(struct edges *edges, struct evidence *evidence, struct exchange *last)
{
    if (edges->cut_n == 0) {
        return;
    }
    if (last != NULL && last->n == edges->cut_n) {
        last->is_at_edge = true;
    } else if (edges->lone_cut_burst != NULL) {
        *edges->lone_cut_burst = (struct tally){0};
    } else if (edges->cut_decides == 0) {
        evidence->strays.count -= edges->cut_is_stray;
        keep_longest(&evidence->longest_edge, edges->cut_length);
        evidence->edge_damage += edges->cut_is_damage;
    } else if (last != NULL) {
        const struct device_evidence *device = &evidence->devices[last->device];
        if (device->damaged.count + device->unreadable.count == 0 &&
            last->bad_pieces <= MAX_CUT_PIECES &&
            last->damaged_length + last->noise_length <= MAX_CUT_LENGTH) {
            keep_longest(&evidence->longest_edge,
                         (size_t)last->damaged_length + last->noise_length);
            last->damaged_length = last->noise_length = 0;
            last->silence_makes_event = true;
        }
    }
    edges->cut_n = 0;
}
