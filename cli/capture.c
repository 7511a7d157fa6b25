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

/* Whenever the queue is empty, all that is complete goes out before the next wait. */
static void pump(struct queue *queue, struct pipeline *pipeline)
{
    struct chunk chunk;
    while (!pipeline->done) {
        int64_t now = timestamp_now();
        enum queue_status status = queue_get(queue, &chunk, now);
        if (status == QUEUE_EMPTY) {
            int64_t deadline = decoder_silence(pipeline->decoder, now);
            pipeline_flush(pipeline);
            status = pipeline->done ? QUEUE_CLOSED : queue_get(queue, &chunk, deadline);
        }
        if (status == QUEUE_CLOSED) {
            break;
        }
        if (status == QUEUE_CHUNK) {
            decoder_take(pipeline->decoder, &chunk);
        }
    }
}

static enum exit_status listen_to(struct port *ports, size_t count, const struct options *options)
{
    struct queue *queue = queue_new(QUEUE_SIZE);
    int64_t end_time = options->duration > 0 ? timestamp_now() + options->duration : NO_TIME;
    /* Reading starts first, because opening a FIFO waits for its reader. */
    struct tap *tap = tap_start(ports, count, queue, end_time);
    struct pipeline *pipeline = tap != NULL ? pipeline_open(options, true) : NULL;
    if (pipeline != NULL) {
        const struct line_settings *settings = &ports[0].settings;
        message("listening on %s%s%s at %d %d%c%d; Ctrl-C stops", ports[0].path,
                count == 2 ? " and " : "", count == 2 ? ports[1].path : "", settings->baud,
                settings->mode.data_bits, settings->mode.parity, settings->mode.stop_bits);
        pump(queue, pipeline);
    }
    if (tap != NULL) {
        tap_stop(tap);
    }
    enum exit_status status = pipeline != NULL ? pipeline_close(pipeline, true) : EXIT_IO;
    queue_free(queue);
    return status;
}

static enum exit_status run(struct options *options)
{
    size_t count = options->argument_count;
    if (count > MOST_PORTS) {
        message("'capture' takes one port, or two for a full-duplex tap, not %zu", count);
        return EXIT_USAGE;
    }
    struct line_settings settings = settings_of(options);
    struct port ports[MOST_PORTS] = {0};
    for (size_t i = 0; i < count; i++) {
        port_init(&ports[i], options->arguments[i], &settings);
    }
    enum exit_status status = targets_check(options, FROM_PORTS);
    if (status != EXIT_READ || !are_distinct(ports, count)) {
        return status != EXIT_READ ? status : EXIT_USAGE;
    }
    size_t opened = 0;
    while (opened < count && port_open(&ports[opened])) {
        opened++;
    }
    status = opened == count ? listen_to(ports, count, options) : EXIT_IO;
    for (size_t i = 0; i < opened; i++) {
        port_close(&ports[i]);
    }
    return status;
}

const struct command capture_command = {
    .name = "capture",
    .arguments = "PORT [PORT]",
    .purpose = "Listen to a serial port, or to two for a full-duplex line. Nothing is ever sent.",
    .examples = "  fieldtap capture -p hart /dev/ttyUSB0\n"
                "  fieldtap capture -p adam -b 19200 /dev/ttyUSB0 -w bus.pcap\n"
                "  fieldtap capture -p x328 -m 7E1 /dev/ttyUSB0 /dev/ttyUSB1\n",
    .groups = FOR_DECODING | FOR_PORTS,
    .run = run,
};
