#include "core/finding.h"

const struct finding_kind finding_kinds[FINDING_CODES] = {
    [FINDING_BAD_CHECK] =
        {"bad-check", "A frame's checksum does not match its bytes.",
         "Electrical noise, missing termination or bias, two stations sending at once.",
         "Shielding, grounding and termination; whether it is always the same address."},
    [FINDING_TRUNCATED] =
        {"truncated", "A frame stops before its end.",
         "A transmitter switched off too early, a collision, or the end of the capture.",
         "The sender's RTS or turn-around timing; whether it is only the last record."},
    [FINDING_MALFORMED] =
        {"malformed", "A frame's contents do not fit its protocol.",
         "Damage that the checksum missed, a fault in the sender, or another kind of device.",
         "The bytes (-v -x) against the device's manual."},
    [FINDING_LINE_ERROR] =
        {"line-error", "The port reported a parity, framing, break or overrun error.",
         "Wrong baud rate or parity, swapped A and B wires, noise; for overruns, a busy computer.",
         "-b and -m against the devices' settings, then the wiring."},
    [FINDING_PARITY_IN_DATA] = {"parity-in-data",
                                "A 7-bit bus was read as 8N1. It is decoded anyway.",
                                "The tap's character format differs from the bus's.",
                                "Nothing on the bus. Give -m as the finding says to be rid of it."},
    [FINDING_RETRY] = {"retry", "A request or a block was sent again.",
                       "The first one was damaged, refused or not answered.",
                       "The findings just before it, and how often it happens."},
    [FINDING_CLOCK_SKEW] =
        {"clock-skew", "The two lines' time stamps are out of step, so latency is unknown.",
         "Two adapters, or the program that recorded them, delay bytes by different amounts.",
         "Nothing on the bus. For latencies, tap both directions with one adapter."},
    [FINDING_REFUSED] =
        {"refused", "The device understood the request and said no.",
         "An unsupported command, a value out of range, write protection, the wrong mode.",
         "The reason in the finding, and the request that it answers."},
    [FINDING_DEVICE_FAULT] = {"device-fault", "The device reports trouble of its own.",
                              "A failed sensor or electronics, an alarm, a need for maintenance.",
                              "The status bits (-v) against the device's manual."},
    [FINDING_DEVICE_RESTART] =
        {"device-restart", "The device has restarted.",
         "It was just switched on or reset; if not, its supply dips or its watchdog trips.",
         "The supply voltage at the device, under load."},
    [FINDING_OUT_OF_RANGE] =
        {"out-of-range", "A measurement lies outside what the device can report.",
         "An open or shorted sensor, the wrong range, or a process really out of limits.",
         "The sensor's wiring and the configured range."},
    [FINDING_DROPPED] =
        {"dropped", "The tap itself lost bytes.",
         "The output stalled until the queue was full, or a network capture missed packets.",
         "Whatever reads standard output; for long captures use -q with -w."},
    [FINDING_PORT_LOST] =
        {"port-lost", "The adapter disappeared, and traffic was missed meanwhile.",
         "It was unplugged, or its USB link was reset by a ground loop or power saving.",
         "The USB cable; use an isolated adapter and its /dev/serial/by-id name."},
};

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"none", "info", "warning", "error"};
    return names[severity];
}
