#include "cli/extcap.h"

#include "core/message.h"
#include "core/pcap_layout/pdu.h"
#include "platform/file.h"
#include "platform/names.h"
#include "platform/port_list.h"
#include "platform/stop.h"

#include <errno.h>
#include <stdio.h>

enum { PORT, SECOND_PORT, BAUD, MODE, PROTOCOL, DEVICES };

static const struct {
    const char *call, *rest;
} settings[] = {
    [PORT] = {"--port", "{display=Port}{type=string}{required=true}{tooltip=A serial port, "
                        "or tcp://HOST:PORT}"},
    [SECOND_PORT] = {"--second-port", "{display=Second port}{type=string}{tooltip=For the other "
                                      "direction of a full-duplex line}"},
    [BAUD] =
        {"--baud",
         "{display=Baud rate}{type=string}{validation=^[0-9]*$}{placeholder=that of the protocol}"},
    [MODE] = {"--mode", "{display=Format}{type=string}{validation=^([5-8][NEOneo][12])?$}{"
                        "placeholder=that of the protocol, or such as 8N1}"},
    [PROTOCOL] = {"--protocol", "{display=Protocol}{type=selector}"},
    [DEVICES] = {"--devices",
                 "{display=Devices}{type=string}{placeholder=01=adam-4017 02=adam-4050}"},
};

struct call {
    int count;
    char **arguments;
};

static bool has(const struct call *call, const char *name)
{
    for (int i = 0; i < call->count; i++) {
        if (strcmp(call->arguments[i], name) == 0) {
            return true;
        }
    }
    return false;
}

/* NULL if it is absent or empty. Wireshark leaves an empty value out, but not its name. */
static char *value_of(const struct call *call, const char *name)
{
    char *value = NULL;
    size_t length = strlen(name);
    for (int i = 0; i < call->count; i++) {
        char *argument = call->arguments[i];
        if (strncmp(argument, name, length) == 0) {
            value = argument[length] == '='                           ? argument + length + 1
                    : argument[length] == '\0' && i + 1 < call->count ? call->arguments[i + 1]
                                                                      : value;
        }
    }
    return value != NULL && value[0] != '\0' && strncmp(value, "--", 2) != 0 ? value : NULL;
}

static void describe_dialog(void)
{
    char buffer[200];
    struct text ports = TEXT_ON(buffer);
    port_list_names(&ports);
    for (size_t i = 0; i < COUNT(settings); i++) {
        printf("arg {number=%zu}{call=%s}%s", i, settings[i].call, settings[i].rest);
        if (i <= SECOND_PORT) {
            printf("{placeholder=%s}", ports.length > 0 ? ports.data : EXAMPLE_PORT);
        }
        putchar('\n');
    }
    printf("value {arg=%d}{value=auto}{display=Recognise it}{default=true}\n", PROTOCOL);
    for (size_t i = 0; i < protocol_count; i++) {
        if (protocols[i]->settings.baud != 0) {
            printf("value {arg=%d}{value=%s}{display=%s}\n", PROTOCOL, protocols[i]->name,
                   protocols[i]->title);
        }
    }
}

static void keep_message(void *last, const char *text)
{
    text_cut(last, 0);
    text_add(last, text);
}

static enum exit_status capture(const struct call *call,
                                enum exit_status (*run)(const struct command *command, int count,
                                                        char **arguments))
{
    static char name[] = "capture", format[] = "--format=pcapng", device_option[] = "-d",
                end_of_options[] = "--";
    char options[PROTOCOL + 1][128];
    char *line[2 * MAX_ASSIGNMENTS + 16] = {name, format};
    int count = 2;
    for (size_t i = BAUD; i <= PROTOCOL; i++) {
        if (value_of(call, settings[i].call) != NULL) {
            snprintf(options[i], sizeof options[i], "%s=%s", settings[i].call,
                     value_of(call, settings[i].call));
            line[count++] = options[i];
        }
    }
    char *rest = value_of(call, settings[DEVICES].call);
    for (char *device; rest != NULL && count < 2 * MAX_ASSIGNMENTS &&
                       (device = strtok_r(rest, " ", &rest)) != NULL;
         line[count++] = device) {
        line[count++] = device_option;
    }
    line[count++] = end_of_options;
    for (size_t i = PORT; i <= SECOND_PORT; i++) {
        line[count] = value_of(call, settings[i].call);
        count += line[count] != NULL;
    }

    /* Wireshark shows whatever is on standard error as a failure. */
    char buffer[1024];
    struct text last = TEXT_ON(buffer);
    message_divert(keep_message, &last);
    enum exit_status status = run(&capture_command, count, line);
    message_divert(NULL, NULL);
    if (status != EXIT_READ) {
        message("%s", buffer);
    }
    return status;
}

/* Only ever a pipe, so that no argument can make this write to a port. */
static bool write_to_fifo(const char *path)
{
    if (path == NULL || path_status(path).kind != FILE_PIPE) {
        return fail("--fifo must name a pipe; this command is for Wireshark to call");
    }
    int fifo = file_open_to_write(path, ONLY_OPEN);
    return (fifo >= 0 && file_redirect_output(fifo)) ||
           fail("cannot open %s: %s", path, strerror(errno));
}

bool is_extcap_call(int count, char **arguments)
{
    struct call call = {count, arguments};
    return count > 0 && starts_with(arguments[0], "--") &&
           (has(&call, "--extcap-interfaces") || value_of(&call, "--extcap-interface") != NULL);
}

enum exit_status extcap_answer(int count, char **arguments,
                               enum exit_status (*run)(const struct command *command, int count,
                                                       char **arguments))
{
    struct call call = {count, arguments};
    if (has(&call, "--extcap-interfaces")) {
        puts("extcap {version=" FIELDTAP_VERSION
             "}\ninterface {value=fieldtap}{display=Serial bus tap}");
    } else if (has(&call, "--extcap-dlts")) {
        printf("dlt {number=%d}{name=fieldtap}{display=fieldtap records}\n", PDU_LINK_TYPE);
    } else if (has(&call, "--extcap-config")) {
        describe_dialog();
    } else if (has(&call, "--capture")) {
        stop_when_parent_ends(); /* on a silent bus, no write would show that it has gone */
        return write_to_fifo(value_of(&call, "--fifo")) ? capture(&call, run) : EXIT_USAGE;
    } else if (value_of(&call, "--extcap-capture-filter") != NULL) {
        puts("fieldtap takes no capture filter; use a display filter");
    }
    return EXIT_READ;
}
