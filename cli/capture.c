#include "capture/network/interface.h"
#include "capture/serial/server.h"
#include "capture/serial/tap.h"
#include "cli/pipeline.h"
#include "cli/targets.h"
#include "core/message.h"

#include <signal.h>
#include <unistd.h>

#define SILENCE_WORTH_A_HINT (4 * SECOND)

static bool are_distinct(struct port *ports, size_t count)
{
    struct stat status[MOST_PORTS];
    if (count == 2 && stat(ports[0].path, &status[0]) == 0 &&
        stat(ports[1].path, &status[1]) == 0 && S_ISCHR(status[0].st_mode) &&
        status[0].st_rdev == status[1].st_rdev) {
        return fail("%s and %s are the same port; name it once", ports[0].path, ports[1].path);
    }
    for (size_t i = 0; count == 2 && strcmp(ports[0].name, ports[1].name) == 0 && i < count; i++) {
        struct text name = TEXT_ON(ports[i].name);
        text_add_safely(&name, ports[i].path);
    }
    return true;
}

/* What is due by the clock rather than by the bus. Gives when to call again. */
static int64_t look_up(struct pipeline *pipeline, const struct source *source, int64_t started,
                       int64_t now)
{
    struct dashboard *dashboard = pipeline->outputs.dashboard;
    int64_t hint_time = pipeline->chunks == 0 ? started + SILENCE_WORTH_A_HINT : NO_TIME;
    if (hint_time != NO_TIME && now >= hint_time) {
        message("nothing heard on %s yet; check the wiring, and that the host is polling",
                source->description);
        pipeline->chunks++;
        hint_time = NO_TIME;
    }
    if (dashboard == NULL) {
        return hint_time;
    }
    if (!dashboard_update(dashboard, statistics_conclude(pipeline->statistics))) {
        raise(SIGINT);
    }
    return now + DASHBOARD_INTERVAL;
}

/* Whenever nothing is waiting, all that is complete goes out. False if the source failed. */
static bool pump(struct source *source, struct pipeline *pipeline)
{
    enum source_status status = SOURCE_SILENT;
    int64_t started = timestamp_now();
    int64_t next_look = started;
    while (!pipeline->done && status < SOURCE_ENDED) {
        int64_t now = timestamp_now();
        next_look = next_look != NO_TIME && now >= next_look
                        ? look_up(pipeline, source, started, now)
                        : next_look;
        status = source->read(source, &pipeline->sink, now);
        if (status == SOURCE_SILENT) {
            int64_t deadline = time_sooner(decoder_silence(pipeline->decoder, now), next_look);
            pipeline_flush(pipeline);
            status =
                pipeline->done ? SOURCE_ENDED : source->read(source, &pipeline->sink, deadline);
        }
    }
    return status != SOURCE_FAILED;
}

static bool watch(struct source *source, struct pipeline *pipeline)
{
    struct dashboard *dashboard = pipeline->outputs.dashboard =
        dashboard_open(source->description, wants_colour());
    bool read = dashboard != NULL && pump(source, pipeline);
    pipeline->outputs.dashboard = NULL;
    if (dashboard != NULL) {
        dashboard_close(dashboard);
    }
    return read;
}

/* Otherwise the first frame would wait several milliseconds for them. */
static void load_likely_descriptions(const struct options *options)
{
    for (size_t i = 0; i < protocol_count; i++) {
        if (options->protocol != NULL ? protocols[i] == options->protocol
                                      : protocols[i]->detected) {
            setup_description(&options->setup, protocols[i]->name);
        }
    }
    for (size_t i = 0; catalog_entry(options->setup.catalog, i) != NULL; i++) {
    }
}

/* The source is already reading, because opening a FIFO waits for its reader. */
static enum exit_status listen_to(struct source *source, const struct options *options)
{
    struct pipeline *pipeline = source != NULL ? pipeline_open(options, true) : NULL;
    bool read = pipeline != NULL;
    if (pipeline != NULL) {
        load_likely_descriptions(options);
        message("listening on %s; Ctrl-C stops", source->description);
        read = (options->watch ? watch : pump)(source, pipeline);
    }
    if (source != NULL) {
        source->close(source, read && !pipeline->done ? &pipeline->sink : NULL);
    }
    return pipeline != NULL ? pipeline_close(pipeline, read) : EXIT_IO;
}

static bool suits_sources(const struct options *options, bool is_interface)
{
    size_t count = options->argument_count;
    if (count > (is_interface ? 1 : MOST_PORTS)) {
        return fail(
            "'capture' takes one interface or port, or two ports for a full-duplex tap, not "
            "%zu sources",
            count);
    }
    for (size_t i = 0; i < count; i++) {
        if (is_server(options->arguments[i]) && !server_check(options->arguments[i])) {
            return false;
        }
    }
    if (options->watch &&
        (!isatty(STDOUT_FILENO) || !isatty(STDIN_FILENO) || options->format != &text_output)) {
        return fail("--watch needs a terminal to itself; write other formats with -w");
    }
    if (options->bpf != NULL && !is_interface) {
        return fail("--bpf is for a network interface, and %s is none; use -Y",
                    options->arguments[0]);
    }
    return options->bpf == NULL || interface_check_filter(options->bpf);
}

static enum exit_status run(struct options *options)
{
    bool is_interface = interface_exists(options->arguments[0]);
    enum exit_status status =
        suits_sources(options, is_interface) ? targets_check(options, FROM_PORTS) : EXIT_USAGE;
    if (status != EXIT_READ) {
        return status;
    }
    int64_t end_time = options->duration > 0 ? timestamp_now() + options->duration : NO_TIME;
    if (is_interface) {
        options->view.lines[0] = "network";
        return listen_to(interface_open(options->arguments[0], options->bpf, end_time), options);
    }
    struct line_settings settings = options_line_settings(options);
    options->baud = is_server(options->arguments[0]) ? options->baud : settings.baud;
    struct port ports[MOST_PORTS] = {0};
    for (size_t i = 0; i < options->argument_count; i++) {
        port_init(&ports[i], options->arguments[i], &settings);
        options->view.lines[i] = ports[i].name;
    }
    return are_distinct(ports, options->argument_count)
               ? listen_to(tap_open(ports, options->argument_count, end_time), options)
               : EXIT_USAGE;
}

const struct command capture_command = {
    .name = "capture",
    .arguments = "PORT [PORT] | INTERFACE | tcp://HOST:PORT",
    .purpose = "Listen to a serial port, a pair of them, or a network. Nothing is ever sent.",
    .examples = "  fieldtap capture -p hart /dev/ttyUSB0\n"
                "  fieldtap capture -p adam -b 19200 /dev/ttyUSB0 -w bus.pcap\n"
                "  fieldtap capture -p x328 -m 7E1 /dev/ttyUSB0 /dev/ttyUSB1\n"
                "  fieldtap capture --changes eth0 --bpf 'host 192.168.0.5'\n",
    .groups = FOR_DECODING | FOR_RUNS | FOR_PORTS,
    .run = run,
};
