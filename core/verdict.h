/* The words of the verdict: how a request can end, how a frame can be wrong, and the root causes.
 */
#ifndef CORE_VERDICT_H
#define CORE_VERDICT_H

/* So few bytes between frames are what a driver makes when it switches, and no broken frame. */
enum { MAX_STRAY_LENGTH = 2 };

/* A late reply is matched to its request until the host has sent so many others. */
enum { MAX_AWAITED_EXCHANGES = 64 };

enum outcome {
    OUTCOME_ANSWERED,
    OUTCOME_REFUSED,
    OUTCOME_LATE,
    OUTCOME_DAMAGED,
    OUTCOME_UNREADABLE,
    OUTCOME_WRONG_SENDER,
    OUTCOME_SILENT,
    OUTCOME_UNHEARD,
    OUTCOMES
};

/* A way of being wrong that chance seldom gives. If it keeps coming, it points to its sender. */
enum flaw {
    FLAW_NONE,
    FLAW_FIRST_BYTE_LOST,
    FLAW_LAST_BYTE_LOST,
    FLAW_NO_CR,
    FLAW_LF_FOR_CR,
    FLAW_CRC_SWAPPED,
    FLAW_COMMAND_AND_COUNT_SWAPPED,
    FLAW_WRONG_COUNT,
    FLAW_WRONG_DATA, /* for its command, though its check is right */
    FLAW_CHECKSUM_MISSING,
    /* A frame with one of these is intact, and some devices accept it. */
    FLAW_CHECKSUM_UNWANTED,
    FLAW_CHECKSUM_WRONG, /* or the command is one that no description has */
    FLAW_LOWER_CASE,
    FLAW_PAUSE,
    FLAWS
};

enum verdict { VERDICT_UNKNOWN, VERDICT_HEALTHY, VERDICT_FAULTY };

enum cause_code {
    CAUSE_NONE,
    CAUSE_DEVICE_SILENT,
    CAUSE_BUS_SILENT,
    CAUSE_DEVICE_GARBLED,
    CAUSE_DEVICE_SIGNAL,
    CAUSE_BUS_SIGNAL,
    CAUSE_STRAY_BYTES,
    CAUSE_TURNAROUND,
    CAUSE_ADDRESS_CONFLICT,
    CAUSE_SLOW_REPLY,
    CAUSE_BAD_REQUEST,
    CAUSE_TWO_MASTERS,
    CAUSE_ECHO,
    CAUSE_DEVICE_REPORT,
    CAUSE_TAP_SETTINGS,
    CAUSE_TAP_WIRING,
    CAUSE_TAP_LOSS,
    CAUSE_CODES
};

const char *outcome_name(enum outcome outcome);
const char *verdict_name(enum verdict verdict);
const char *cause_name(enum cause_code code);

/* To follow "requests that", such as "lack the final CR". */
const char *flaw_words(enum flaw flaw);

#endif
