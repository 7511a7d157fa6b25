/*
 * Telling SAI from other cyclic data by its behaviour. Evidence adds up over images in both
 * directions, and one image that SAI would not send takes it all away.
 */
#include "dissectors/sai/device.h"

/* The heartbeat changes about once a second, and is only seen as often as the images come. */
#define MIN_BEAT (400 * MILLISECOND)
#define MAX_BEAT (2500 * MILLISECOND)

enum { FOR_BEAT = 2, FOR_RESPONSE = 3, ENOUGH = 6 };
enum { RESERVED_SCALE_BITS = 0xF800, LAST_DEFAULT_STATUS_COMMAND = 1 };

/* What has been seen of one station, read in one byte order. */
struct evidence {
    int64_t last_beat;
    uint16_t command, response, status;
    uint16_t step;        /* the last change of the command word */
    uint8_t old_sequence; /* when the command changed */
    uint8_t beats, responses;
    bool commanded, answered, has_beaten;
    bool is_open;      /* the command has changed, and has no result yet */
    bool is_counter;   /* it has changed by the same step twice in a row */
    bool is_neighbour; /* its last change was by one */
    bool has_echoed;
};

struct watch {
    struct evidence in_order[2]; /* big-endian, little-endian */
};

_Static_assert(sizeof(struct watch) <= PROFILE_WATCH_SIZE, "the evidence must fit in a watch");

static bool is_sane(const struct sai_blocks *blocks, bool little_endian)
{
    for (size_t i = 0; i < blocks->count; i++) {
        struct cursor block = blocks->at[i];
        unsigned word = sai_word_at(block, 3, little_endian);
        if (!blocks->from_device && is_error(word)) {
            return false;
        }
        if (i != STATUS_BLOCK && !sai_is_plausible(sai_read(&block, 4, little_endian))) {
            return false;
        }
        if (i == STATUS_BLOCK && blocks->from_device && word <= LAST_DEFAULT_STATUS_COMMAND &&
            (sai_word_at(block, 1, little_endian) & RESERVED_SCALE_BITS) != 0) {
            return false;
        }
    }
    return true;
}

static void note_command(struct evidence *seen, unsigned word)
{
    if (seen->commanded && seen->answered && word != seen->command) {
        seen->is_open = true;
        uint16_t step = (uint16_t)(word - seen->command);
        /* It stays a counter, because the wrap of a short one looks like a new command. */
        seen->is_counter = seen->is_counter || step == seen->step;
        seen->is_neighbour = step == 1 || step == UINT16_MAX;
        seen->step = step;
        seen->old_sequence = seen->status & SEQUENCE;
    }
    seen->command = (uint16_t)word;
    seen->commanded = true;
}

static void note_heartbeat(struct evidence *seen, unsigned status, bool weighs, int64_t now)
{
    unsigned changed = status ^ seen->status;
    if ((changed & HEARTBEAT) == 0 || now == NO_TIME) {
        return;
    }
    /* In a counter, the next bit changes with every second change of this one. */
    bool is_beat = seen->has_beaten && weighs && (changed & DATA_OK) == 0 &&
                   now - seen->last_beat >= MIN_BEAT && now - seen->last_beat <= MAX_BEAT;
    seen->beats = is_beat ? (uint8_t)min_size(seen->beats + 1U, ENOUGH) : 0;
    seen->last_beat = now;
    seen->has_beaten = true;
}

/* False if the sequence bits changed with no command to count. */
static bool note_response(struct evidence *seen, unsigned word, unsigned status, bool weighs)
{
    bool is_new = word != seen->response;
    if (!seen->is_open) {
        return is_new || ((status ^ seen->status) & SEQUENCE) == 0;
    }
    bool in_process = (word & (FAILED | CODE_MASK)) == IN_PROCESS;
    bool has_result = (word == seen->command || is_error(word)) &&
                      (status & SEQUENCE) == ((seen->old_sequence + 1U) & SEQUENCE);
    if (weighs &&
        ((in_process && is_new) || (has_result && !seen->is_counter && !seen->is_neighbour))) {
        seen->responses = (uint8_t)min_size(seen->responses + 1U, ENOUGH);
    }
    seen->is_open = !has_result;
    return true;
}

static bool note_inputs(struct evidence *seen, struct cursor block, bool little_endian, int64_t now)
{
    unsigned status = sai_word_at(block, 2, little_endian);
    unsigned word = sai_word_at(block, 3, little_endian);
    bool is_zero = sai_read(&block, 4, little_endian) == 0;
    /* A scale calls its value good or raises an alarm, and its status explains a weight of zero. */
    bool weighs = (status & (DATA_OK | RED_ALERT)) != 0 &&
                  (!is_zero || (status & (CENTER_OF_ZERO | NET_MODE)) != 0);
    if (seen->answered) {
        if (!note_response(seen, word, status, weighs)) {
            return false;
        }
        note_heartbeat(seen, status, weighs, now);
    }
    seen->has_echoed =
        seen->has_echoed ||
        (seen->commanded && (word == seen->command || word == IN_PROCESS || is_error(word)));
    seen->status = (uint16_t)status;
    seen->response = (uint16_t)word;
    seen->answered = true;
    return true;
}

/* Asked last, so that other devices' traffic does not load the description. */
static bool has_known_words(const struct evidence *seen, const struct setup *setup)
{
    struct sai_device device = {.description = setup_description(setup, "sai")};
    return sai_word_name(&device, 0, seen->command, false) != NULL &&
           sai_word_name(&device, 0, seen->response, true) != NULL;
}

static bool is_convincing(struct evidence *seen, const struct sai_blocks *blocks,
                          bool little_endian, const struct setup *setup, int64_t now)
{
    bool fits = is_sane(blocks, little_endian);
    if (fits && !blocks->from_device) {
        note_command(seen, sai_word_at(blocks->at[0], 3, little_endian));
        return sai_is_test_command(blocks->at[0], little_endian);
    }
    fits = fits && note_inputs(seen, blocks->at[0], little_endian, now);
    if (fits &&
        (!seen->has_echoed || seen->beats * FOR_BEAT + seen->responses * FOR_RESPONSE < ENOUGH)) {
        return false;
    }
    if (fits && has_known_words(seen, setup)) {
        return true;
    }
    *seen = (struct evidence){0};
    return false;
}

bool sai_recognises(void *state, const struct setup *setup, const struct image *image, int64_t time)
{
    struct watch *watch = state;
    struct sai_blocks blocks;
    sai_split(image, &blocks);
    return is_convincing(&watch->in_order[0], &blocks, false, setup, time) ||
           is_convincing(&watch->in_order[1], &blocks, true, setup, time);
}
