/* Faults of the tap itself, and the echo of a converter. */
#include "analysis/diagnosis/inference.h"

#include <inttypes.h>

/* For each request that the tap has plainly missed, it may have cut so many other frames. */
enum { MAX_CUTS_A_MISS = 6 };

enum { ORPHANS_IN_A_ROW = 6, MIN_DOUBLED = 3, LONG_DOUBLING = 8, BYTES_FOR_A_CHANCE_FRAME = 1500 };

bool infer_tap_settings(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    /* With the wrong parity, a frame whose parity bits all look like stop bits is still good. */
    bool has_wrong_parity = evidence->marked_frames.count >= 3 &&
                            evidence->marked_frames.count >= 4 * evidence->good_frames;
    bool has_flawed_requests = evidence->requests >= 2 && evidence->marked_frames.count == 0 &&
                               2 * inference->diagnosis->noise_bytes < evidence->bytes;
    /* Among much noise, a few bytes pass an eight-bit check by chance. */
    bool has_good_frames = evidence->good_exchanges > 0 ||
                           evidence->good_frames > evidence->bytes / BYTES_FOR_A_CHANCE_FRAME;
    if (!has_wrong_parity && (has_good_frames || has_flawed_requests ||
                              (evidence->tokens > 0 && inference->diagnosis->noise_bytes == 0))) {
        return false;
    }
    if (!has_wrong_parity && (evidence->wrong_settings.count == 0 ||
                              4 * evidence->losses.count > inference->diagnosis->records)) {
        return inference->diagnosis->frames == 0 && evidence->losses.count == 0;
    }
    struct cause *cause = add_cause(inference, CAUSE_TAP_SETTINGS, SEVERITY_ERROR, NO_DEVICE, 1);
    if (has_wrong_parity) {
        SAY(cause->text, "the tap listens with the wrong parity");
        SAY(cause->evidence,
            "%" PRIu64 " frames would be good but for character errors, and %" PRIu64 " are good",
            evidence->marked_frames.count, evidence->good_frames);
        SAY(cause->check, "Give -m as the devices have it, or let 'fieldtap scan PORT' find it.");
    } else {
        SAY(cause->text,
            "bytes arrive, but nothing frames: the tap's settings do not seem to fit the bus");
        SAY(cause->evidence, "%s. A protocol that fieldtap does not know would look the same",
            evidence->settings_advice);
        SAY(cause->check,
            "Run 'fieldtap scan PORT'. If it finds nothing, swap the tap's A and B wires.");
    }
    inference->other_damage_cause = CAUSE_TAP_SETTINGS;
    return true;
}

static void infer_loss(struct inference *inference, const struct tally *missed)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t unheard = 0;
    for (size_t i = 0; i < inference->diagnosis->device_count; i++) {
        unheard += inference->diagnosis->devices[i].outcomes[OUTCOME_UNHEARD];
    }
    struct tally all = evidence->losses;
    tally_merge(&all, missed);
    struct cause *cause = add_cause(inference, CAUSE_TAP_LOSS,
                                    evidence->losses.count > 0 ? SEVERITY_ERROR : SEVERITY_WARNING,
                                    NO_DEVICE, all.count + unheard);
    SAY(cause->text, evidence->lost_ports > 0 ? "the tap lost its port, and missed traffic"
                                              : "the capture missed traffic");
    const struct {
        uint64_t count;
        const char *noun, *rest;
    } parts[] = {{evidence->lost_ports, "port", " lost"},
                 {evidence->lost_bytes, "byte", " dropped"},
                 {evidence->lost_packets, "packet", " dropped"},
                 {evidence->overruns, "overrun", " of the port"},
                 {missed->count, "good reply frame", " to a request that is missing or cut"},
                 {unheard, "request", " whose outcome is unknown"}};
    for (size_t i = 0; i < COUNT(parts); i++) {
        if (parts[i].count > 0) {
            SAY(cause->evidence, "%s%" PRIu64 " %s%s%s", cause->evidence[0] != '\0' ? ", " : "",
                parts[i].count, parts[i].noun, plural(parts[i].count), parts[i].rest);
        }
    }
    say_when(cause, inference, &all);
    SAY(cause->check, "%s The devices are not at fault for this.",
        evidence->lost_ports > 0
            ? "The adapter's USB cable, or the link to the device server; use an isolated adapter."
        : !evidence->is_serial
            ? "The load on the mirror port and on this computer; narrow the capture with --bpf."
        : evidence->losses.count > 0
            ? "The load on this computer; for long captures use -q with -w."
            : "The tap's connection to the host's line, and whatever wrote the log.");
}

/* The replies which show that the tap missed their requests, unless another cause explains them. */
static struct tally missed_requests(const struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    struct tally missed = evidence->orphans;
    struct tally repeated = {0}; /* the missed request was the same as the last one */
    size_t repeating_devices = 0;
    uint64_t most_late = 0;
    if (evidence->cut_requests.count > 2 * evidence->changed_requests) {
        tally_merge(&missed, &evidence->cut_requests);
    }
    for (size_t i = 0; i < inference->device_count; i++) {
        const struct device_evidence *device = &evidence->devices[device_index(inference, i)];
        uint64_t late = device->late.count + device->collisions;
        most_late = late > most_late ? late : most_late;
        if (has_rare_second_replies(device)) {
            tally_merge(&repeated, &device->second_replies);
            repeating_devices++;
        }
    }
    if (missed.count > 0 || repeating_devices > 1) {
        tally_merge(&missed, &repeated);
    }
    /* Damage can turn a request into something that looks like a reply, or hide it altogether. */
    uint64_t damage = evidence->damaged_requests.count + unexplained_reply_damage(inference);
    bool is_of_damage = damage > (missed.count >= MIN_PATTERN ? MAX_CUTS_A_MISS * missed.count : 0);
    uint64_t mistimed = most_late + cut_ins_of(evidence).count;
    return is_of_damage || (mistimed >= MIN_PATTERN && mistimed > missed.count) ? (struct tally){0}
                                                                                : missed;
}

void infer_tap_faults(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t orphans = evidence->orphans.count;
    bool only_replies = evidence->requests == 0 && evidence->longest_orphan_run >= 3;
    bool has_recovered = evidence->good_exchanges > 0 &&
                         evidence->orphans.first_exchange > EDGE_EXCHANGES &&
                         evidence->exchanges > evidence->orphans.last_exchange + ORPHANS_IN_A_ROW;
    if (only_replies ||
        (orphans > 0 && !has_recovered && evidence->longest_orphan_run >= ORPHANS_IN_A_ROW &&
         4 * evidence->longest_orphan_run >= orphans)) {
        uint64_t count = only_replies ? evidence->longest_orphan_run : orphans;
        struct cause *cause =
            add_cause(inference, CAUSE_TAP_WIRING, SEVERITY_ERROR, NO_DEVICE, count);
        SAY(cause->text, "the tap hears only the replies, and not the host");
        SAY(cause->evidence, "%" PRIu64 " good replies have no request before them", count);
        if (!only_replies) {
            say_when(cause, inference, &evidence->orphans);
        }
        SAY(cause->check, evidence->is_serial
                              ? "The tap's connection to the host's transmit wire. RS-232 and "
                                "four-wire RS-485 need a port for each direction."
                              : "That the mirror port copies both directions.");
        inference->missed_requests = count;
        orphans = 0;
    }
    struct tally missed = orphans > 0 || evidence->orphans.count == 0 ? missed_requests(inference)
                                                                      : (struct tally){0};
    if (evidence->losses.count + missed.count > 0) {
        infer_loss(inference, &missed);
        inference->missed_requests = missed.count;
        inference->disturbed += 2 * evidence->losses.count; /* each can cut a frame on both lines */
        inference->disturbed += missed.count >= MIN_PATTERN ? MAX_CUTS_A_MISS * missed.count : 0;
        inference->disturbance_cause = CAUSE_TAP_LOSS;
    }
}

/* Without a second line or fine times, an echo looks like a request that is always sent twice. */
void infer_echo(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t doubled = evidence->doubled.count;
    uint64_t singles = evidence->single_among_doubled +
                       (doubled < LONG_DOUBLING ? evidence->single_since_doubled : 0);
    singles -=
        min_size(singles, evidence->echoes.count); /* those had an echo that was recognised */
    /* The echo of a Modbus write passes for its reply, and so for a request that came once. */
    uint64_t doubled_a_single = doubled < LONG_DOUBLING                                  ? 8
                                : evidence->has_times && !evidence->allows_other_masters ? 1
                                                                                         : 3;
    bool is_doubled = doubled >= MIN_DOUBLED && doubled_a_single * singles <= doubled &&
                      10 * evidence->doubled_at_once >= 8 * doubled;
    bool is_second_master = has_rare_echoes(evidence) && cut_ins_of(evidence).count >= MIN_PATTERN;
    bool are_retries =
        evidence->answered_echoes == 0 && evidence->good_exchanges > 0 && has_rare_echoes(evidence);
    struct tally all = is_second_master || are_retries ? (struct tally){0} : evidence->echoes;
    if (is_doubled || (all.count > 0 && all.count >= doubled)) {
        tally_merge(&all, &evidence->doubled);
        for (size_t i = 0; i < inference->device_count; i++) {
            struct device_balance *balance = &inference->balances[device_index(inference, i)];
            uint64_t own = evidence->devices[device_index(inference, i)].doubled;
            balance->silent -= min_size(balance->silent, own);
            balance->silence_cause = own > 0 ? CAUSE_ECHO : balance->silence_cause;
        }
    }
    if (all.count == 0) {
        return;
    }
    struct cause *cause = add_cause(inference, CAUSE_ECHO, SEVERITY_WARNING, NO_DEVICE, all.count);
    SAY(cause->text, "the host's own requests come back as an echo");
    SAY(cause->evidence, "%" PRIu64 " request%s heard a second time", all.count,
        all.count == 1 ? " is" : "s are");
    say_when(cause, inference, &all);
    if (evidence->echoes.count == 0 && !evidence->has_times) {
        SAY(cause->evidence,
            ". A host that has to ask twice each time would look the same; a log with "
            "times would tell");
    }
    SAY(cause->check,
        "The echo setting of the RS-485 converter, or a link between transmit and receive. "
        "Many hosts take their own echo for the reply.");
    inference->disturbed += all.count / 4;
    inference->disturbance_cause = CAUSE_ECHO;
}
