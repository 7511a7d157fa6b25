/* Listens at each likely setting in turn. The port stays open, since every open pulses RTS. */
#include "analysis/decoder.h"
#include "capture/serial/port.h"
#include "capture/serial/server.h"
#include "cli/targets.h"
#include "core/message.h"
#include "core/stop.h"

#include <poll.h>
#include <stdio.h>

enum {
    ENOUGH_BYTES = 160,
    ENOUGH_FRAMES = 2,
    SHORTEST_FRAME = 4,
    SURE_PERCENT = 70,
    DWELLS_FOR_FIRST_BYTE = 5
};

static const int bauds[] = {9600,  1200,   19200,   38400,   115200,  57600,
                            4800,  2400,   187500,  1500000, 500000,  93750,
                            45450, 230400, 3000000, 6000000, 12000000};

/* 8N1 also reads 7E1, 7O1 and 7N2, and the decoder tells which. */
static const struct line_mode modes[] = {{8, 'N', 1}, {8, 'E', 1}, {8, 'O', 1}};

struct trial {
    struct line_settings settings;
    size_t bytes, marked, frames, framed_bytes;
    const char *protocol;
    char advice[200];
    bool lost;
};

static void count_record(void *context, const struct record *record)
{
    struct trial *trial = context;
    if (record->kind < KIND_NOISE && !record->suspect) {
        trial->framed_bytes += record->source.length;
        trial->frames += record->source.length >= SHORTEST_FRAME;
        /* A line that also has ASCII frames needs the protocol that reads both. */
        trial->protocol = trial->protocol == NULL || strcmp(trial->protocol, "modbus") == 0
                              ? record->protocol
                              : trial->protocol;
    }
    for (size_t i = 0; i < record->finding_count; i++) {
        if (record->findings[i].code == FINDING_WRONG_SETTINGS) {
            TEXT_COPY(trial->advice, record->findings[i].text);
        }
    }
}

/* The share of the bytes that are in good frames, less that of bytes with errors. */
static int score_of(const struct trial *trial)
{
    return trial->frames < ENOUGH_FRAMES
               ? 0
               : (int)(100 * (trial->framed_bytes - smaller(trial->marked, trial->framed_bytes)) /
                       trial->bytes);
}

static bool is_sure(const struct trial *trial)
{
    return score_of(trial) >= SURE_PERCENT && trial->marked <= 2;
}

static void listen_for(struct port *port, struct decoder *decoder, int64_t dwell, int64_t patience,
                       struct trial *trial)
{
    int64_t end = timestamp_now() + patience;
    for (int64_t now; trial->bytes < ENOUGH_BYTES && !trial->lost && !stop_requested() &&
                      (now = timestamp_now()) < end;) {
        struct pollfd watched[] = {{port->descriptor, POLLIN, 0}, {stop_descriptor(), POLLIN, 0}};
        uint8_t bytes[LONGEST_FRAME];
        uint8_t marks[LONGEST_FRAME];
        poll(watched, COUNT(watched), (int)smaller((size_t)((end - now) / MILLISECOND + 1), 60000));
        ssize_t got = watched[0].revents != 0 ? port_read(port, bytes, marks, sizeof bytes) : 0;
        trial->lost = got < 0;
        if (got > 0) {
            end = trial->bytes == 0 ? timestamp_now() + dwell : end;
            trial->bytes += (size_t)got;
            for (ssize_t i = 0; i < got; i++) {
                trial->marked += marks[i] != 0;
            }
            decoder_take(decoder, &(struct chunk){.line = "",
                                                  .time = NO_TIME,
                                                  .bytes = bytes,
                                                  .marks = marks,
                                                  .length = (size_t)got});
        }
    }
}

static struct trial try_settings(struct port *port, struct line_settings settings,
                                 const struct options *options, bool is_first)
{
    struct trial trial = {.settings = settings};
    if (!port_change(port, &settings)) {
        return trial;
    }
    struct decoder *decoder = decoder_new(&(struct decoder_setup){.protocol = options->protocol,
                                                                  .dissectors = &options->setup,
                                                                  .ports = 1,
                                                                  .context = &trial,
                                                                  .deliver = count_record});
    listen_for(port, decoder, options->dwell,
               options->dwell * (is_first ? DWELLS_FOR_FIRST_BYTE : 1), &trial);
    decoder_finish(decoder);
    decoder_seven_bit_mode(decoder, &trial.settings.mode);
    decoder_free(decoder);
    const struct line_mode *mode = &trial.settings.mode;
    fprintf(stderr,
            "%8d " MODE_FORMAT "  %4zu bytes, %3zu with errors, %3zu frames, score %3d  %s\n",
            settings.baud, MODE_PARTS(*mode), trial.bytes, trial.marked, trial.frames,
            score_of(&trial), score_of(&trial) > 0 ? trial.protocol : "");
    return trial;
}

/* Some adapters report no errors, and then the protocol's usual format is the likelier one. */
static struct trial prefer_usual_mode(struct port *port, const struct trial *found,
                                      const struct options *options)
{
    struct line_settings usual = {found->settings.baud,
                                  protocols[protocol_index(found->protocol)]->settings.mode};
    if (options->mode.data_bits != 0 || usual.mode.parity == 'N' ||
        usual.mode.parity == found->settings.mode.parity) {
        return *found;
    }
    struct trial trial = try_settings(port, usual, options, false);
    return is_sure(&trial) ? trial : *found;
}

/* Gives the best trial, or the first if none has a frame. */
static struct trial sweep(struct port *port, const struct options *options)
{
    struct trial best = {0};
    size_t mode_count = options->mode.data_bits != 0 ? 1 : COUNT(modes);
    for (size_t i = 0;
         i < (options->baud != 0 ? 1 : COUNT(bauds)) * mode_count && !stop_requested(); i++) {
        struct line_settings settings = {options->baud != 0 ? options->baud : bauds[i / mode_count],
                                         mode_count == 1 ? options->mode : modes[i % mode_count]};
        struct trial trial = try_settings(port, settings, options, i == 0);
        if (is_sure(&trial)) {
            return prefer_usual_mode(port, &trial, options);
        }
        best = i == 0 || score_of(&trial) > score_of(&best) ? trial : best;
        best.lost = trial.lost;
        /* Traffic gives bytes at any setting. Once the rate is found, no other is better. */
        if (trial.lost || best.bytes == 0 ||
            (score_of(&best) > 0 && i % mode_count == mode_count - 1)) {
            break;
        }
    }
    return best;
}

static bool conclude(const struct port *port, const struct trial *best)
{
    const struct line_mode *mode = &best->settings.mode;
    if (score_of(best) == 0) {
        return best->lost ? fail("%s was lost during the scan; plug it in again", port->path)
               : stop_requested() ? fail("stopped before any frame was found")
               : best->bytes == 0
                   ? fail("nothing was heard on %s; check the wiring and that the host is polling, "
                          "or wait longer with --dwell",
                          port->path)
                   : fail("no setting gave frames; swap the A and B wires and scan again%s%s",
                          best->advice[0] != '\0' ? ". At the first setting, " : "", best->advice);
    }
    if (!is_sure(best)) {
        message("even the best setting has errors; check the wiring and the termination");
    }
    printf("fieldtap capture -p %s -b %d -m " MODE_FORMAT " %s\n", best->protocol,
           best->settings.baud, MODE_PARTS(*mode), port->path);
    return true;
}

static enum exit_status run(struct options *options)
{
    if (options->argument_count > 1 || is_server(options->arguments[0])) {
        message("'scan' takes one serial port of this computer");
        return EXIT_USAGE;
    }
    struct port port;
    port_init(&port, options->arguments[0], &(struct line_settings){bauds[0], modes[0]});
    enum exit_status status = targets_check(options, FROM_PORTS);
    if (status != EXIT_READ || !port_open(&port)) {
        return status != EXIT_READ ? status : EXIT_IO;
    }
    message("scanning %s; Ctrl-C stops", port.path);
    struct trial best = sweep(&port, options);
    port_close(&port);
    return conclude(&port, &best) ? EXIT_READ : EXIT_IO;
}

const struct command scan_command = {
    .name = "scan",
    .arguments = "PORT",
    .purpose =
        "Find the baud rate, format and protocol by listening, and print the command to run.",
    .examples = "  fieldtap scan /dev/ttyUSB0\n  fieldtap scan -b 19200 --dwell 10 /dev/ttyUSB0\n",
    .groups = FOR_SCAN,
    .run = run,
};
