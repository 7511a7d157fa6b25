/* Plots over the time of the capture, in SVG. They hold only numbers and times. */
#ifndef OUTPUT_PLOT_H
#define OUTPUT_PLOT_H

#include "core/diagnosis.h"
#include "output/sink.h"

/* The mean as a line, in a band from the least to the most. */
void plot_series(struct sink *sink, const struct diagnosis *diagnosis, const struct series *series);

/* One column against another, or against the time if `x` is NULL. */
void plot_curve(struct sink *sink, const struct sheet_curve *curve, const struct curve_column *x,
                const struct curve_column *y);

/* Warnings and errors as stacked bars. */
void plot_faults(struct sink *sink, const struct diagnosis *diagnosis);

/* One device's requests over time, each in the colour of its outcome; and the labels below all
 * lanes. */
void plot_lane(struct sink *sink, const struct diagnosis *diagnosis,
               const struct listed_device *device);
void plot_lane_axis(struct sink *sink, const struct diagnosis *diagnosis);

#endif
