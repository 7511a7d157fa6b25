#include "output/plot.h"

#include <math.h>

enum { WIDTH = 460, HEIGHT = 150, LEFT = 58, RIGHT = 452, TOP = 8, BOTTOM = 128, MAX_BRIDGE = 4 };

static const char *const anchors[] = {"start", "middle", "end"};

struct frame {
    double low, high;
    size_t points;
};

static double x_of(const struct frame *frame, size_t index)
{
    return LEFT + (RIGHT - LEFT) * ((double)index + 0.5) / (double)frame->points;
}

static double y_of(const struct frame *frame, double value)
{
    return BOTTOM - (BOTTOM - TOP) * (value - frame->low) / (frame->high - frame->low);
}

/* For the start (0), the middle (1) or the end (2). */
static void text_axis_label(struct text *text, const struct diagnosis *diagnosis, int place)
{
    if (diagnosis->start == NO_TIME) {
        text_add(text, "record ");
        text_integer(text, 1 + (int64_t)(diagnosis->records - 1) * place / 2);
    } else {
        text_when(text, diagnosis,
                  place == 2 ? diagnosis->end : diagnosis->start + diagnosis->duration * place / 2);
    }
}

/* Draws the axes, with round numbers that are at least `least_step` apart. Without a diagnosis, the
 * caller labels the lower one. */
static struct frame open_frame(struct sink *sink, const struct diagnosis *diagnosis, double low,
                               double high, double least_step)
{
    double span = fmax(high - low, fmax(fabs(high), 1e-6) * 1e-3);
    double power = power_of_ten((int)floor(log10(span / 3)));
    double step = fmax(power * (span / 3 > 5 * power   ? 10
                                : span / 3 > 2 * power ? 5
                                : span / 3 > power     ? 2
                                                       : 1),
                       least_step);
    struct frame frame = {floor(low / step) * step, ceil(high / step) * step,
                          diagnosis != NULL ? diagnosis->point_count : 0};
    frame.low -= frame.high > frame.low ? 0 : step;
    frame.high += frame.high > low || high > low ? 0 : step;
    sink_format(sink, "<svg viewBox=\"0 0 %d %d\" role=\"img\">", WIDTH, HEIGHT);
    for (long i = 0; i <= lround((frame.high - frame.low) / step); i++) {
        double value = frame.low + (double)i * step;
        sink_format(sink,
                    "<path class=\"grid\" d=\"M%d %.1fH%d\"/><text x=\"%d\" y=\"%.1f\" "
                    "text-anchor=\"end\">%g</text>",
                    LEFT, y_of(&frame, value), RIGHT, LEFT - 6, y_of(&frame, value) + 4,
                    fabs(value) < step / 2 ? 0 : value);
    }
    for (int i = 0; i < 3 && diagnosis != NULL; i++) {
        char buffer[32];
        struct text time = TEXT_ON(buffer);
        text_axis_label(&time, diagnosis, i);
        sink_format(sink, "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>",
                    LEFT + (RIGHT - LEFT) * i / 2, HEIGHT - 5, anchors[i], buffer);
    }
    return frame;
}

/* A gap far longer than the usual one is left open, so that an outage shows. */
static void put_line(struct sink *sink, const struct frame *frame, const struct series *series,
                     size_t filled)
{
    size_t longest_gap = MAX_BRIDGE * frame->points / filled;
    size_t last = SIZE_MAX;
    sink_add(sink, "<path class=\"mean\" d=\"");
    for (size_t i = 0; i < frame->points; i++) {
        const struct point *point = &series->points[i];
        if (point->count > 0) {
            bool joins = last != SIZE_MAX && i - last <= longest_gap;
            sink_format(sink, joins ? "L%.1f %.1f" : "M%.1f %.1fh0", x_of(frame, i),
                        y_of(frame, point->sum / (double)point->count));
            last = i;
        }
    }
    sink_add(sink, "\"/>");
}

void plot_series(struct sink *sink, const struct diagnosis *diagnosis, const struct series *series)
{
    double low = INFINITY;
    double high = -INFINITY;
    size_t filled = 0;
    for (const struct point *point = series->points; point < series->points + SERIES_POINTS;
         point++) {
        low = point->count > 0 ? fmin(low, point->least) : low;
        high = point->count > 0 ? fmax(high, point->most) : high;
        filled += point->count > 0;
    }
    if (filled == 0) {
        return;
    }
    struct frame frame = open_frame(sink, diagnosis, low, high, 0);
    sink_format(sink, "<path class=\"band\" stroke-width=\"%.1f\" d=\"",
                (double)(RIGHT - LEFT) / (double)frame.points);
    for (size_t i = 0; i < frame.points; i++) {
        const struct point *point = &series->points[i];
        if (point->most > point->least) {
            sink_format(sink, "M%.1f %.1fV%.1f", x_of(&frame, i), y_of(&frame, point->least),
                        y_of(&frame, point->most));
        }
    }
    sink_add(sink, "\"/>");
    put_line(sink, &frame, series, filled);
    sink_add(sink, "</svg>");
}

void plot_faults(struct sink *sink, const struct diagnosis *diagnosis)
{
    const struct point *warnings = diagnosis->faults[0].points;
    const struct point *errors = diagnosis->faults[1].points;
    double most = 1;
    for (size_t i = 0; i < SERIES_POINTS; i++) {
        most = fmax(most, warnings[i].sum + errors[i].sum);
    }
    struct frame frame = open_frame(sink, diagnosis, 0, most, 1);
    for (int layer = 0; layer < 2; layer++) {
        sink_format(sink, "<path class=\"%s\" stroke-width=\"2\" d=\"",
                    layer == 0 ? "warning" : "error");
        for (size_t i = 0; i < frame.points; i++) {
            double height = errors[i].sum + (layer == 0 ? warnings[i].sum : 0);
            if (height > 0) {
                sink_format(sink, "M%.1f %dV%.1f", x_of(&frame, i), BOTTOM, y_of(&frame, height));
            }
        }
        sink_add(sink, "\"/>");
    }
    sink_add(sink, "</svg>");
}

/* The outcome that says most about a fault, or OUTCOMES if the point has none. */
static enum outcome worst_outcome(uint8_t bits)
{
    static const enum outcome order[] = {OUTCOME_UNREADABLE, OUTCOME_DAMAGED, OUTCOME_WRONG_SENDER,
                                         OUTCOME_LATE,       OUTCOME_SILENT,  OUTCOME_REFUSED,
                                         OUTCOME_ANSWERED,   OUTCOME_UNHEARD};
    for (size_t i = 0; i < COUNT(order); i++) {
        if ((bits >> order[i] & 1) != 0) {
            return order[i];
        }
    }
    return OUTCOMES;
}

void plot_lane(struct sink *sink, const struct diagnosis *diagnosis,
               const struct listed_device *device)
{
    sink_format(sink, "<svg viewBox=\"0 0 %zu 1\" preserveAspectRatio=\"none\" role=\"img\">",
                diagnosis->point_count);
    for (enum outcome outcome = 0; outcome < OUTCOMES; outcome++) {
        if (device->outcomes[outcome] == 0) {
            continue;
        }
        sink_format(sink, "<path class=\"%s\" d=\"", outcome_name(outcome));
        for (size_t point = 0, length; point < diagnosis->point_count; point += length) {
            enum outcome worst = worst_outcome(device->lane[point]);
            for (length = 1; point + length < diagnosis->point_count &&
                             worst_outcome(device->lane[point + length]) == worst;
                 length++) {
            }
            if (worst == outcome) {
                sink_format(sink, "M%zu 0h%zuv1h-%zuz", point, length, length);
            }
        }
        sink_add(sink, "\"/>");
    }
    sink_add(sink, "</svg>\n");
}

void plot_lane_axis(struct sink *sink, const struct diagnosis *diagnosis)
{
    sink_add(sink, "<div class=\"axis note\">");
    for (int place = 0; place < 3; place++) {
        char buffer[48];
        struct text label = TEXT_ON(buffer);
        text_axis_label(&label, diagnosis, place);
        sink_format(sink, "<span>%s</span>", buffer);
    }
    sink_add(sink, "</div>");
}

/* False for a sample that was not seen. */
static bool point_of(const struct sheet_curve *curve, const struct curve_column *const columns[2],
                     size_t index, double point[2])
{
    point[0] = columns[0] != NULL ? (double)columns[0]->values[index]
                                  : (double)index * (curve->step > 0 ? curve->step : 1);
    point[1] = (double)columns[1]->values[index];
    return columns[1]->is_known[index] && (columns[0] == NULL || columns[0]->is_known[index]);
}

void plot_curve(struct sink *sink, const struct sheet_curve *curve, const struct curve_column *x,
                const struct curve_column *y)
{
    const struct curve_column *const columns[] = {x, y};
    double low[] = {INFINITY, INFINITY};
    double high[] = {-INFINITY, -INFINITY};
    double point[2];
    for (size_t i = 0; i < curve->length; i++) {
        for (size_t axis = 0; axis < 2 && point_of(curve, columns, i, point); axis++) {
            low[axis] = fmin(low[axis], point[axis]);
            high[axis] = fmax(high[axis], point[axis]);
        }
    }
    if (low[0] > high[0]) {
        return;
    }
    struct frame frame = open_frame(sink, NULL, low[1], high[1], 0);
    double span = high[0] > low[0] ? high[0] - low[0] : 1;
    for (int i = 0; i < 3; i++) {
        sink_format(sink, "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%g</text>",
                    LEFT + (RIGHT - LEFT) * i / 2, HEIGHT - 5, anchors[i], low[0] + span * i / 2);
    }
    sink_add(sink, "<path class=\"mean\" d=\"");
    bool joins = false;
    for (size_t i = 0; i < curve->length; i++) {
        bool is_known = point_of(curve, columns, i, point);
        if (is_known) {
            sink_format(sink, joins ? "L%.1f %.1f" : "M%.1f %.1fh0",
                        LEFT + (RIGHT - LEFT) * (point[0] - low[0]) / span, y_of(&frame, point[1]));
        }
        joins = is_known;
    }
    sink_add(sink, "\"/></svg>");
}
