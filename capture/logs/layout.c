/* Infers the layout of a log: which reading of its first rows gives the most good frames. */
#include "capture/logs/layout_sample.h"

/* A number that is taken for bytes can lengthen a frame, so a gain of this share proves nothing. */
enum { CHANCE_SHARE = 8 };

static bool has_column(const struct layout_sample *sample, const struct log_layout *layout)
{
    size_t count = 0;
    size_t rows = 0;
    long counter = -1;
    size_t length = 0;
    bool varies = layout->rule.column == COUNTER_BEFORE;
    for (const struct sample_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        if (row->is_data && !continues_row(layout, &row->parts)) {
            if (row->parts.has_column) {
                varies = varies || (count > 0 && row->parts.length != length);
                length = row->parts.length;
            }
            rows++;
            count += row->parts.has_column &&
                     (layout->rule.column != COUNTER_BEFORE || row->parts.counter > counter);
            counter = row->parts.counter;
        }
    }
    /* The first byte of a frame that keeps coming can equal its length. */
    return layout->rule.column == NO_COLUMN ||
           (10 * count >= 9 * rows &&
            (varies ? layout->framed > 0 || rows >= 3 : 4 * layout->framed > layout->bytes));
}

/* Without a checksum, the reading that finds clearly more bytes wins, and a column that fits is
 * taken out. */
static bool is_better(const struct log_layout *layout, const struct log_layout *best)
{
    if (best->data_rows == 0) {
        return true;
    }
    if (layout->framed != best->framed) {
        const struct log_layout *more = layout->framed > best->framed ? layout : best;
        const struct log_layout *less = more == layout ? best : layout;
        size_t gain = more->framed - less->framed;
        /* Other numbers that are taken for bytes can frame a little more by chance. */
        bool is_by_chance =
            gain <= less->framed / CHANCE_SHARE && more->bytes > less->bytes + 2 * gain;
        /* So can a few bytes that are picked from each row. */
        bool is_scrap = CHANCE_SHARE * more->framed < less->bytes &&
                        2 * more->bytes < less->bytes && 2 * more->framed < more->bytes;
        return (more == layout) != (is_by_chance || is_scrap);
    }
    return layout->framed > 0 || layout->rule.spelling == best->rule.spelling
               ? layout->bytes < best->bytes
               : layout->bytes > best->bytes + best->bytes / 4;
}

/* How many bytes a reading must frame to be believed. Some would find bytes in any text. */
static size_t framed_needed(const struct log_layout *layout, bool takes_short_rows,
                            const struct log_layout *best)
{
    if (layout->rule.spelling > SPELLED_STRING) {
        bool may_invent = layout->rule.spelling == SPELLED_FRAME && 3 * best->framed > best->bytes;
        return may_invent ? SIZE_MAX : 2 * best->framed + layout->bytes / 8 + 1;
    }
    if (layout->rule.spelling == SPELLED_GROUPS) {
        return best->framed > layout->bytes / 2 ? best->framed + 1
                                                : best->framed + layout->bytes / 8 + 1;
    }
    if (takes_short_rows && best->framed == 0) {
        return layout->bytes / 3 + 1;
    }
    if (takes_short_rows || layout->rule.choice != LONGEST_RUN) {
        return best->framed + 1;
    }
    return best->framed - (layout->rule.column != NO_COLUMN ? best->framed / CHANCE_SHARE : 0);
}

/* Gives how many bytes the rule finds in the long rows. */
static size_t try_rule(struct layout_sample *sample, const struct reading_rule *rule,
                       struct log_layout *best)
{
    size_t bytes = 0;
    sample_split(sample, rule);
    for (int takes_short_rows = 0; takes_short_rows <= 1; takes_short_rows++) {
        struct log_layout layout = {.rule = *rule};
        labels_collect(sample, &layout, takes_short_rows);
        sample_gather(sample, &layout);
        size_t needed = framed_needed(&layout, takes_short_rows, best);
        bool is_new = layout.label_count > 0 && layout.bytes != bytes;
        bytes = takes_short_rows || layout.label_count == 0 ? bytes : layout.bytes;
        layout.framed = layout.bytes; /* at best */
        if (is_new && layout.framed >= needed && has_column(sample, &layout)) {
            sample_count_framed(sample, &layout);
            bool wins =
                layout.framed >= needed && has_column(sample, &layout) && is_better(&layout, best);
            *best = wins ? layout : *best;
        }
    }
    return bytes;
}

static bool has_other_runs(const struct layout_sample *sample)
{
    size_t count = 0;
    for (size_t i = 0; i < sample->count; i++) {
        count += sample->rows[i].parts.has_other_runs;
    }
    return count > 0;
}

/* Gives how many bytes its plainest rule finds. */
static size_t try_spelling(struct layout_sample *sample, enum spelling spelling,
                           struct log_layout *best)
{
    size_t bytes = try_rule(sample, &(struct reading_rule){.spelling = spelling}, best);
    enum run_choice choices = has_other_runs(sample) ? RUN_CHOICES : 1;
    enum column columns = spelling <= SPELLED_DECIMAL && bytes > 0 ? COLUMNS : 1;
    for (enum run_choice choice = 0; choice < choices; choice++) {
        for (enum column column = choice == LONGEST_RUN; column < columns; column++) {
            try_rule(
                sample,
                &(struct reading_rule){.spelling = spelling, .choice = choice, .column = column},
                best);
        }
    }
    return bytes;
}

static void learn_run_places(struct layout_sample *sample, struct log_layout *layout)
{
    sample_split(sample, &layout->rule);
    sample_gather(sample, layout);
    for (const struct sample_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        if (row->is_data && row->parts.length >= LONG_RUN) {
            layout->rule.places |= row->place;
            layout->rule.separator = row->parts.style.separator;
        }
    }
    sample_split(sample, &layout->rule);
    sample_gather(sample, layout);
    sample_count_framed(sample, layout);
}

bool layout_infer(const struct input *input, const struct log_format *format,
                  struct log_layout *layout)
{
    struct layout_sample *sample = sample_new(input);
    size_t decimal_bytes = 0;
    *layout = (struct log_layout){0};
    for (enum spelling spelling = 0; spelling < SPELLINGS; spelling++) {
        if (format == &any_log || (format == &any_decimal_log) == (spelling == SPELLED_DECIMAL)) {
            size_t bytes = try_spelling(sample, spelling, layout);
            decimal_bytes = spelling == SPELLED_DECIMAL ? bytes : decimal_bytes;
        }
    }
    if (layout->data_rows > 0) {
        learn_run_places(sample, layout);
        labels_settle(sample, layout);
        layout_find_times_and_directions(sample, layout);
    }
    layout->is_doubtful = format == &any_log && layout->framed == 0 &&
                          layout->rule.spelling < SPELLED_DECIMAL && decimal_bytes >= layout->bytes;
    sample_free(sample);
    return layout->data_rows > 0;
}
