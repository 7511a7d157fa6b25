/* One self-contained HTML page: the diagnosis, the devices and plots. It has no script. */
#include "output/plot.h"
#include "output/summary.h"
#include "output/writer.h"

#include <inttypes.h>

static const char page_head[] =
    "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
    "'unsafe-inline'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>fieldtap bus report</title>\n<style>\n"
    "body{font:15px/1.45 "
    "system-ui,sans-serif;color:#1c2430;background:#fff;max-width:64em;margin:1.5em auto;padding:0 "
    "1em}\n"
    "h1{font-size:1.6em;margin:0}h2{font-size:1.15em;margin:1.3em 0 .4em}p{margin:.2em 0}\n"
    "small,th,.note{color:#566173}small{display:block}\n"
    ".problem{border-left:4px solid #c77700;background:#fff7e8;padding:.35em .8em;margin:.4em 0}\n"
    ".problem.error{border-color:#c62828;background:#fdeeee}.problem.none{border-color:#2e7d32;"
    "background:#eef7ee}\n"
    ".wide{overflow-x:auto}table{border-collapse:collapse;width:100%}\n"
    "th,td{text-align:left;vertical-align:top;padding:.25em .6em;border-bottom:1px solid #dde2ea}\n"
    "th{font-weight:500}.n{text-align:right;white-space:nowrap}\n"
    ".plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(24em,100%),1fr));gap:."
    "6em 1.5em}\n"
    "figure{margin:0;break-inside:avoid}svg{width:100%}svg "
    "text{font-size:11px;fill:#566173}path{fill:none}\n"
    ".grid{stroke:#e3e7ee}.band{stroke:#b9d2f0}.mean{stroke:#1a5fb4;stroke-width:1.6;stroke-"
    "linecap:round;stroke-linejoin:round}\n"
    "path.warning{stroke:#e69500}path.error{stroke:#c62828}\n"
    "</style></head><body>\n<h1>Bus report</h1>\n";

static void put_escaped(struct sink *sink, const char *before, const char *text, const char *after)
{
    sink_add(sink, before);
    for (; *text != '\0'; text++) {
        if (strchr("<>&\"'", *text) != NULL) {
            sink_format(sink, "&#%d;", *text);
        } else {
            sink_char(sink, *text);
        }
    }
    sink_add(sink, after);
}

static void put_problems(struct sink *sink, const struct diagnosis *diagnosis)
{
    sink_add(sink, "<h2>Problems</h2>\n");
    sink_add(sink, diagnosis->problem_count == 0
                       ? "<div class=\"problem none\">No problems found.</div>\n"
                       : "");
    for (const struct problem *problem = diagnosis->problems;
         problem < diagnosis->problems + diagnosis->problem_count; problem++) {
        const struct finding_kind *kind = &finding_kinds[problem->code];
        sink_format(sink, "<div class=\"problem %s\"><b>%s:</b> ", severity_name(problem->severity),
                    severity_name(problem->severity));
        put_escaped(sink, "", problem->words, "");
        put_escaped(sink, " <span class=\"note\">[", kind->code, "]</span>");
        if (problem_is_first_of_code(diagnosis, problem)) {
            put_escaped(sink, "<small>Likely: ", kind->causes, "</small>");
            put_escaped(sink, "<small>Check: ", kind->remedy, "</small>");
        }
        sink_add(sink, "</div>\n");
    }
}

static void put_devices(struct sink *sink, const struct diagnosis *diagnosis)
{
    size_t silent = 0;
    sink_add(
        sink,
        "<h2>Devices</h2>\n<div class=\"wide\"><table><tr><th>Protocol<th>Address<th>Identity<th "
        "class=\"n\">Requests<th class=\"n\">Replies<th class=\"n\">Errors"
        "<th class=\"n\">Latency in ms<small>median / 95 % / max</small><th>Last values\n");
    for (const struct listed_device *device = diagnosis->devices;
         device < diagnosis->devices + diagnosis->device_count; device++) {
        if (!device_is_listed(device)) {
            silent++;
            continue;
        }
        char buffer[2048];
        struct text text = TEXT_ON(buffer);
        put_escaped(sink, "<tr><td>", device->protocol, "");
        put_escaped(sink, "<td>", device->address, "");
        put_escaped(sink, "<td>", device->identity, "");
        text_latencies(&text, device);
        sink_format(sink,
                    "<td class=\"n\">%" PRIu64 "<td class=\"n\">%" PRIu64 "<td class=\"n\">%" PRIu64
                    "<td class=\"n\">%s",
                    device->requests, device->replies + device->published, device->errors, buffer);
        text = TEXT_ON(buffer);
        text_last_values(&text, device, MAX_VALUES);
        put_escaped(sink, "<td>", buffer, "\n");
    }
    sink_add(sink, "</table></div>\n");
    if (silent > 0) {
        sink_format(sink,
                    "<p class=\"note\">Addresses that were asked and never answered: %zu.</p>\n",
                    silent);
    }
}

static void put_figure(struct sink *sink, const struct diagnosis *diagnosis,
                       const struct listed_device *device, const char *label, const char *unit,
                       const struct series *series)
{
    if (series != NULL) {
        put_escaped(sink, "<figure><figcaption><b>", device->address, "</b> ");
        put_escaped(sink, "", label, unit[0] != '\0' ? ", " : "");
        put_escaped(sink, "", unit, "</figcaption>");
        plot_series(sink, diagnosis, series);
        sink_add(sink, "</figure>\n");
    }
}

static void put_plots(struct sink *sink, const struct diagnosis *diagnosis)
{
    const struct listed_device *end = diagnosis->devices + diagnosis->device_count;
    sink_add(sink, "<h2>Faults and latency</h2>\n<div class=\"plots\"><figure><figcaption>Records "
                   "with a warning (amber) or an error (red)</figcaption>");
    plot_faults(sink, diagnosis);
    sink_add(sink, "</figure>\n");
    for (const struct listed_device *device = diagnosis->devices; device < end; device++) {
        put_figure(sink, diagnosis, device, "Latency", "ms", device->latencies);
    }
    sink_add(sink, "</div>\n<h2>Process values</h2>\n<div class=\"plots\">");
    for (const struct listed_device *device = diagnosis->devices; device < end; device++) {
        for (const struct last_value *value = device->values;
             value < device->values + device->value_count; value++) {
            put_figure(sink, diagnosis, device, value->label, value->unit, value->series);
        }
    }
    sink_format(sink,
                "</div>\n<p class=\"note\">A line is the mean over %g s, and its band runs from "
                "the least to the most. There are at most %d plots.</p>\n",
                (double)diagnosis->point_length / SECOND, MAX_SERIES);
}

static void summarise(struct writer *writer, const struct diagnosis *diagnosis)
{
    struct sink *sink = writer->sink;
    char buffer[512];
    struct text text = TEXT_ON(buffer);
    text_overview(&text, diagnosis);
    text_add(&text, ". Bus load: ");
    text_load(&text, diagnosis);
    sink_add(sink, page_head);
    put_escaped(sink, "<p class=\"note\">", buffer, ".</p>\n");
    put_problems(sink, diagnosis);
    put_devices(sink, diagnosis);
    if (has_duration(diagnosis)) {
        put_plots(sink, diagnosis);
    }
    sink_add(sink, "</body></html>\n");
}

static bool recognises(const char *head, size_t length)
{
    (void)length;
    return starts_with(head, "<!DOCTYPE html>") &&
           strstr(head, "<title>fieldtap bus report</title>") != NULL;
}

const struct output_format html_output = {
    .name = "html",
    .extensions = {".html", ".htm"},
    .recognises = recognises,
    .summarise = summarise,
};
