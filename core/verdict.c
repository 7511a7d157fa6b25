#include "core/verdict.h"

const char *outcome_name(enum outcome outcome)
{
    static const char *const names[] = {"answered",   "refused",      "late",   "damaged",
                                        "unreadable", "wrong-sender", "silent", "unheard"};
    return names[outcome];
}

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {"unknown", "healthy", "faulty"};
    return names[verdict];
}

const char *cause_name(enum cause_code code)
{
    static const char *const names[] = {
        [CAUSE_NONE] = "",
        [CAUSE_DEVICE_SILENT] = "device-silent",
        [CAUSE_BUS_SILENT] = "bus-silent",
        [CAUSE_DEVICE_GARBLED] = "device-garbled",
        [CAUSE_DEVICE_SIGNAL] = "device-signal",
        [CAUSE_BUS_SIGNAL] = "bus-signal",
        [CAUSE_STRAY_BYTES] = "stray-bytes",
        [CAUSE_TURNAROUND] = "turnaround",
        [CAUSE_ADDRESS_CONFLICT] = "address-conflict",
        [CAUSE_SLOW_REPLY] = "slow-reply",
        [CAUSE_BAD_REQUEST] = "bad-request",
        [CAUSE_TWO_MASTERS] = "two-masters",
        [CAUSE_ECHO] = "echo",
        [CAUSE_DEVICE_REPORT] = "device-report",
        [CAUSE_TAP_SETTINGS] = "tap-settings",
        [CAUSE_TAP_WIRING] = "tap-wiring",
        [CAUSE_TAP_LOSS] = "tap-loss",
    };
    return names[code];
}

const char *flaw_words(enum flaw flaw)
{
    static const char *const words[] = {
        [FLAW_NONE] = "have a wrong checksum",
        [FLAW_FIRST_BYTE_LOST] = "lose their first byte",
        [FLAW_LAST_BYTE_LOST] = "lose their last byte",
        [FLAW_NO_CR] = "lack the final CR",
        [FLAW_LF_FOR_CR] = "end in LF where CR is needed",
        [FLAW_CRC_SWAPPED] = "have their two CRC bytes swapped",
        [FLAW_COMMAND_AND_COUNT_SWAPPED] = "have the command and the byte count swapped",
        [FLAW_WRONG_COUNT] = "have a wrong byte count",
        [FLAW_WRONG_DATA] = "have a right checksum, but data that does not fit their command",
        [FLAW_CHECKSUM_MISSING] = "have no checksum, though the module expects one",
        [FLAW_CHECKSUM_UNWANTED] = "have a checksum, though the module uses none",
        [FLAW_CHECKSUM_WRONG] = "end in two digits that are not their checksum",
        [FLAW_LOWER_CASE] = "are in lower case",
        [FLAW_PAUSE] = "have a pause inside",
    };
    return words[flaw];
}
