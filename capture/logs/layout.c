/* Infers the layout of a log: which reading of its first rows gives the most good frames. */
#include "capture/logs/layout_sample.h"

/* A number that is taken for bytes can lengthen a frame, or make one: so few bytes prove nothing.
 */
enum { CHANCE_SHARE = 8 };

static bool has_column(const struct layout_sample *sample, const struct log_layout *layout)
{
    size_t count = 0;
    size_t rows = 0;
    long counter = -1;
    size_t length = 0;
    bool varies = layout->rule.column == COUNTER_BEFORE;
    for (const struct sample_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        if (row->is_data && !(layout->width > 0 && is_bare(&row->parts))) {
            varies = varies || (rows > 0 && row->parts.length != length);
            rows++;
            length = row->parts.length;
            count += row->parts.has_column &&
                     (layout->rule.column != COUNTER_BEFORE || row->parts.counter > counter);
            counter = row->parts.counter;
        }
    }
    /* The first byte of a frame that keeps coming can equal its length. */
    return layout->rule.column == NO_COLUMN ||
           (10 * count >= 9 * rows && (layout->framed > 0 || (varies && rows >= 3)));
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
        bool is_by_chance =
            gain <= less->framed / CHANCE_SHARE && more->bytes > less->bytes + 2 * gain;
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

static void learn_places(struct layout_sample *sample, struct log_layout *layout)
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

/* A number that often steps back is no time, but a duration or a value. */
struct time_column {
    size_t count, steps_back;
    int64_t last;
};

static void note_time(struct time_column *column, int64_t time)
{
    if (time != NO_TIME) {
        column->steps_back += column->count++ > 0 && time < column->last;
        column->last = time;
    }
}

static bool is_of_times(const struct time_column *column, size_t frames)
{
    return column->count > 0 && 3 * column->count >= frames &&
           4 * column->steps_back <= column->count + 1;
}

static bool tells_lines_apart(const size_t counts[DIRECTIONS])
{
    return counts[SENT] > 0 && counts[RECEIVED] > 0 &&
           8 * counts[UNDIRECTED] <= counts[SENT] + counts[RECEIVED];
}

static void find_times_and_directions(const struct layout_sample *sample, struct log_layout *layout)
{
    struct time_column own = {0};
    struct time_column headings = {0};
    size_t in_labels[DIRECTIONS] = {0};
    size_t behind[DIRECTIONS] = {0};
    size_t in_headings[DIRECTIONS] = {0};
    size_t frames = 0;
    size_t blocks = 0; /* of data rows with no other row between them */
    int64_t heading_time = NO_TIME;
    enum direction heading_direction = UNDIRECTED;
    bool opens_with_heading = false;
    for (const struct sample_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        if (!row->is_data) {
            heading_time = row->parts.time != NO_TIME ? row->parts.time : heading_time;
            heading_direction =
                row->any_direction != UNDIRECTED ? row->any_direction : heading_direction;
            continue;
        }
        if (row == sample->rows || !row[-1].is_data) {
            opens_with_heading = blocks++ == 0 ? row > sample->rows : opens_with_heading;
            note_time(&headings, heading_time);
            in_headings[heading_direction]++;
        }
        if (!(layout->width > 0 && is_bare(&row->parts))) {
            frames++;
            note_time(&own, row->parts.time);
            in_labels[row->parts.direction]++;
            behind[row->direction_after]++;
        }
        heading_time = NO_TIME;
        heading_direction = UNDIRECTED;
    }
    bool has_headings = opens_with_heading && blocks > 1 && headings.count == blocks;
    layout->time_place = is_of_times(&own, frames)                        ? IN_ROW
                         : has_headings && is_of_times(&headings, blocks) ? IN_HEADING
                                                                          : NOWHERE;
    /* One heading may stand before both a request and its reply. */
    layout->has_coarse_times = layout->time_place == IN_ROW
                                   ? 10 * own.count < 9 * frames
                                   : frames > blocks && in_labels[UNDIRECTED] < frames;
    layout->direction_place = in_labels[UNDIRECTED] < frames ? NOWHERE
                              : tells_lines_apart(behind)    ? IN_ROW
                              : tells_lines_apart(in_headings) && in_headings[UNDIRECTED] == 0
                                  ? IN_HEADING
                                  : NOWHERE;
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
        learn_places(sample, layout);
        labels_settle(sample, layout);
        find_times_and_directions(sample, layout);
    }
    layout->is_doubtful = format == &any_log && layout->framed == 0 &&
                          layout->rule.spelling < SPELLED_DECIMAL && decimal_bytes >= layout->bytes;
    sample_free(sample);
    return layout->data_rows > 0;
}
