#include "capture/network/interface.h"
#include "capture/tap.h"
#include "cli/pipeline.h"
#include "cli/targets.h"
#include "core/message.h"

static struct line_settings settings_of(const struct options *options)
{
    struct line_settings settings = {9600, {8, 'N', 1}};
    if (options->protocol != NULL && options->protocol->settings.baud != 0) {
        settings = options->protocol->settings;
    }
    settings.baud = options->baud != 0 ? options->baud : settings.baud;
    settings.mode = options->mode.data_bits != 0 ? options->mode : settings.mode;
    return settings;
}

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
        text_utf8(&name, (const uint8_t *)ports[i].path, strlen(ports[i].path));
    }
    return true;
}

/* Whenever nothing is waiting, all that is complete goes out. False if the source failed. */
static bool pump(struct source *source, struct pipeline *pipeline)
{
    enum source_status status = SOURCE_SILENT;
    while (!pipeline->done && status < SOURCE_ENDED) {
        int64_t now = timestamp_now();
        status = source->read(source, &pipeline->sink, now);
        if (status == SOURCE_SILENT) {
            int64_t deadline = decoder_silence(pipeline->decoder, now);
            pipeline_flush(pipeline);
            status =
                pipeline->done ? SOURCE_ENDED : source->read(source, &pipeline->sink, deadline);
        }
    }
    return status != SOURCE_FAILED;
}

/* The source is already reading, because opening a FIFO waits for its reader. */
static enum exit_status listen_to(struct source *source, const struct options *options)
{
    struct pipeline *pipeline = source != NULL ? pipeline_open(options, true) : NULL;
    bool read = pipeline != NULL;
    if (pipeline != NULL) {
        message("listening on %s; Ctrl-C stops", source->description);
        read = pump(source, pipeline);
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
        return fail("'capture' takes one port, two for a full-duplex tap, or one interface, not "
                    "%zu sources",
                    count);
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
        return listen_to(interface_open(options->arguments[0], options->bpf, end_time), options);
    }
    struct line_settings settings = settings_of(options);
    struct port ports[MOST_PORTS] = {0};
    for (size_t i = 0; i < options->argument_count; i++) {
        port_init(&ports[i], options->arguments[i], &settings);
    }
    return are_distinct(ports, options->argument_count)
               ? listen_to(tap_open(ports, options->argument_count, end_time), options)
               : EXIT_USAGE;
}

const struct command capture_command = {
    .name = "capture",
    .arguments = "PORT [PORT] | INTERFACE",
    .purpose = "Listen to a serial port, a pair of them, or a network. Nothing is ever sent.",
    .examples = "  fieldtap capture -p hart /dev/ttyUSB0\n"
                "  fieldtap capture -p adam -b 19200 /dev/ttyUSB0 -w bus.pcap\n"
                "  fieldtap capture -p x328 -m 7E1 /dev/ttyUSB0 /dev/ttyUSB1\n"
                "  fieldtap capture --changes eth0 --bpf 'host 192.168.0.5'\n",
    .groups = FOR_DECODING | FOR_PORTS,
    .run = run,
};
