/* Which labels stand before the bus's traffic. A program may print each frame several times. */
#include "capture/logs/layout_sample.h"

static void add_label(struct log_layout *layout, const struct row_parts *parts)
{
    size_t index = layout_find_label(layout, parts);
    if (index == MAX_LABELS) {
        return;
    }
    struct label *label = &layout->labels[index];
    bool is_long = layout_is_long(layout, parts);
    if (index == layout->label_count) {
        layout->label_count++;
        *label = (struct label){.stem = parts->stem,
                                .direction = parts->direction,
                                .has_arrow = parts->has_arrow,
                                .styles = {parts->style, parts->style}};
        TEXT_COPY(label->text, parts->label);
    } else if (is_long == (label->long_rows > 0) && !has_style(parts, &label->styles[0])) {
        label->styles[1] = parts->style;
    }
    label->long_rows += is_long;
}

/* Rows without a label continue a frame if they follow only the fullest rows. Else it is 0. */
static size_t find_width(const struct layout_sample *sample, bool takes_short_rows)
{
    size_t width = 0;
    for (size_t i = 0; i < sample->count; i++) {
        const struct row_parts *parts = &sample->rows[i].parts;
        width = !is_bare(parts) && parts->length > width ? parts->length : width;
    }
    size_t continuing = 0;
    size_t alone = 0;
    for (size_t i = 0; i < sample->count; i++) {
        const struct row_parts *parts = &sample->rows[i].parts;
        bool is_long = parts->length >= LONG_RUN;
        if (is_bare(parts) && (is_long || (takes_short_rows && parts->length > 0))) {
            bool continues =
                i > 0 && sample->rows[i - 1].parts.length == width && parts->length <= width;
            continuing += continues;
            alone += !continues && is_long;
        }
    }
    return width >= LONG_RUN && continuing > 8 * alone ? width : 0;
}

void labels_collect(const struct layout_sample *sample, struct log_layout *layout,
                    bool takes_short_rows)
{
    layout->width = find_width(sample, takes_short_rows);
    for (int pass = 0; pass <= takes_short_rows; pass++) {
        for (size_t i = 0; i < sample->count; i++) {
            const struct row_parts *parts = &sample->rows[i].parts;
            bool counts = pass == 0 ? layout_is_long(layout, parts)
                                    : parts->length > 0 && !parts->has_words_after;
            if (counts && !continues_row(layout, parts)) {
                add_label(layout, parts);
            }
        }
    }
    size_t directed[DIRECTIONS] = {0};
    size_t arrows = 0;
    for (size_t i = 0; i < layout->label_count; i++) {
        directed[layout->labels[i].direction]++;
        arrows += layout->labels[i].has_arrow;
    }
    /* The rows that name both directions have each frame. */
    bool has_both = directed[SENT] > 0 && directed[RECEIVED] > 0;
    bool takes_all = true;
    for (struct label *label = layout->labels; label < layout->labels + layout->label_count;
         label++) {
        label->is_taken =
            has_both ? label->direction != UNDIRECTED : arrows < 2 || label->has_arrow;
        takes_all = takes_all && label->is_taken;
    }
    layout->takes_new_labels[UNDIRECTED] =
        takes_all && (!has_both || layout->label_count == MAX_LABELS);
    layout->takes_new_labels[SENT] = layout->takes_new_labels[RECEIVED] = has_both || takes_all;
}

static size_t count_taken(const struct log_layout *layout)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->label_count; i++) {
        count += layout->labels[i].is_taken;
    }
    return count;
}

/* Whether the rows of a label keep repeating the bytes before them, or a part of those. */
static bool is_copy(const struct layout_sample *sample, const struct log_layout *layout,
                    size_t index)
{
    enum direction direction = layout->labels[index].direction;
    size_t rows[MAX_LABELS + 1] = {0};
    size_t copies = 0;
    size_t original = index;
    size_t before = index;
    size_t length_before = 0;
    for (const struct sample_row *row = sample->rows; row < sample->rows + sample->count; row++) {
        if (!row->is_data || continues_row(layout, &row->parts)) {
            continue;
        }
        size_t own = layout_find_label(layout, &row->parts);
        size_t length = row->parts.length;
        rows[own]++;
        size_t span = min_size(length > length_before ? length : length_before, row->offset);
        if (own == index && before != index && before < layout->label_count &&
            memmem(sample->traffic.bytes + row->offset - span, span, row->bytes, length) != NULL) {
            enum direction other = layout->labels[before].direction;
            bool is_echo = direction != UNDIRECTED && other != UNDIRECTED
                               ? direction != other
                               : count_taken(layout) <= 2;
            copies += !is_echo;
            original = before;
        }
        before = own;
        length_before = length;
    }
    return copies > 0 && 10 * copies >= 9 * rows[index] && 3 * copies >= rows[original];
}

static size_t count_with(struct layout_sample *sample, struct log_layout *layout,
                         struct label *label, bool is_taken)
{
    label->is_taken = is_taken;
    sample_gather(sample, layout);
    sample_count_framed(sample, layout);
    return layout->framed;
}

void labels_settle(struct layout_sample *sample, struct log_layout *layout)
{
    for (size_t i = layout->label_count; i-- > 0 && layout->framed > 0;) {
        struct label *label = &layout->labels[i];
        bool is_lone = label->long_rows == 1 && layout->label_count <= 4 &&
                       layout->data_rows > 8; /* such as a telephone number */
        bool is_sure = label->is_taken &&
                       ((label->long_rows > 0 && !is_lone) || label->direction != UNDIRECTED);
        if (!is_sure) {
            size_t with =
                label->is_taken ? layout->framed : count_with(sample, layout, label, true);
            if (count_with(sample, layout, label, false) < with) {
                count_with(sample, layout, label, true);
            }
        }
        if (label->is_taken && is_copy(sample, layout, i)) {
            count_with(sample, layout, label, false);
        }
    }
}
