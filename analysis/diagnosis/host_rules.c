/* Requests that are wrong, and requests or replies that come at the wrong time or from the wrong
 * device. */
#include "analysis/diagnosis/inference.h"

#include <inttypes.h>

enum { MIN_PATTERN = 2, LONG_PATTERN = 8, MIN_CUT_INS = 2 };

#define MAX_SWAPPED_LATENCY (100 * MILLISECOND)

static const char *remedy_for(enum flaw flaw)
{
    switch (flaw) {
    case FLAW_NO_CR:
    case FLAW_LF_FOR_CR:
        return "The host's line ending: each command must end in a CR (0D).";
    case FLAW_CRC_SWAPPED:
        return "The host's CRC code: Modbus sends the low byte first.";
    case FLAW_COMMAND_AND_COUNT_SWAPPED:
        return "The host's frame code: the command comes before the byte count.";
    case FLAW_WRONG_COUNT:
        return "The host's frame code: the byte count must be that of the data.";
    case FLAW_CHECKSUM_MISSING:
    case FLAW_CHECKSUM_UNWANTED:
        return "The checksum setting, which must be the same in the host and the module.";
    case FLAW_LOWER_CASE:
        return "The host's commands: the modules take only upper case.";
    case FLAW_PAUSE:
        return "That the host writes each frame in one call, and that no converter or radio link "
               "splits it.";
    default:
        return "How the host works out the checksum, against the protocol's manual.";
    }
}

static void add_host_turnaround(struct inference *inference, enum flaw flaw,
                                const struct tally *tally)
{
    struct cause *cause =
        add_cause(inference, CAUSE_TURNAROUND, SEVERITY_ERROR, NO_DEVICE, tally->count);
    bool is_first = flaw == FLAW_FIRST_BYTE_LOST;
    SAY(cause->text, "the host's requests lose their %s byte: its transmitter is switched %s",
        is_first ? "first" : "last", is_first ? "on too late" : "off too early");
    SAY(cause->evidence, "%" PRIu64 " requests are %s by exactly one byte", tally->count,
        is_first ? "cut at the start" : "cut short");
    say_when(cause, inference, tally);
    SAY(cause->check,
        "The direction control (RTS or DE) of the host's RS-485 driver, and its delays.");
}

static void add_bad_request(struct inference *inference, enum flaw flaw, const struct tally *tally)
{
    const struct evidence *evidence = inference->evidence;
    struct cause *cause =
        add_cause(inference, CAUSE_BAD_REQUEST, SEVERITY_ERROR, NO_DEVICE, tally->count);
    SAY(cause->text, "the host's requests %s", flaw_words(flaw));
    SAY(cause->evidence, "%" PRIu64 " of %" PRIu64 " requests are wrong in this same way",
        tally->count, evidence->requests > tally->count ? evidence->requests : tally->count);
    say_when(cause, inference, tally);
    if (flaw == FLAW_PAUSE) {
        SAY(cause->evidence, ". The pause is up to %.0f ms long, and none of them was answered",
            (double)evidence->longest_pause / MILLISECOND);
    } else if (flaw == FLAW_NO_CR) {
        SAY(cause->evidence,
            ". A transmitter that is switched off too early would look the same, if "
            "the host's own log shows the CR");
    }
    SAY(cause->check, "%s", remedy_for(flaw));
}

/* Noise gives each request another error, and a host gives the same request the same one. */
static bool is_always_wrong(const struct evidence *evidence, const struct tally *tally,
                            uint64_t reply_damage)
{
    bool spares_replies = tally->count >= 5 && reply_damage == 0 && evidence->strays.count <= 1 &&
                          10 * evidence->only_bad_checks >= 9 * evidence->damaged_requests.count;
    return spares_replies || (tally->count >= 3 && 4 * reply_damage <= tally->count &&
                              (2 * evidence->repeated_damaged_requests >= tally->count ||
                               (10 * evidence->good_requests_since_damage <= tally->count &&
                                10 * tally->count >= 8 * evidence->damaged_requests.count)));
}

/* `damage` is all that outside the replies, these frames included unless they are intact. */
static bool is_beyond_chance(enum flaw flaw, uint64_t count, uint64_t damage, uint64_t reply_damage)
{
    switch (flaw) {
    case FLAW_PAUSE:
        return count > 0;
    case FLAW_CHECKSUM_UNWANTED: /* one flipped bit also gives these two */
    case FLAW_LOWER_CASE:
        return count > (damage + reply_damage) / 2;
    case FLAW_CRC_SWAPPED:
    case FLAW_COMMAND_AND_COUNT_SWAPPED:
        return damage > 0 && count > 0;
    default:
        return damage > 0 && count >= MIN_PATTERN && 3 * count >= 2 * damage &&
               (count > MIN_PATTERN ? 2 * count > reply_damage : reply_damage == 0);
    }
}

void infer_bad_requests(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t reply_damage = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        reply_damage += inference->balances[device_index(inference, i)].damage;
    }
    uint64_t damage = inference->other_damage;
    for (size_t flaw = FLAWS; flaw-- > 0;) {
        const struct tally *tally = &evidence->flawed_requests[flaw];
        bool is_intact = flaw >= FLAW_CHECKSUM_UNWANTED;
        bool is_pattern =
            flaw == FLAW_NONE
                ? inference->other_damage > 0 && is_always_wrong(evidence, tally, reply_damage)
                : is_beyond_chance((enum flaw)flaw, tally->count, damage, reply_damage);
        if (!is_pattern) {
            inference->other_damage += is_intact ? tally->count : 0;
            continue;
        }
        /* A host's software forgets the CR every time, and a transmitter's timing only sometimes.
         */
        bool is_turnaround =
            flaw == FLAW_FIRST_BYTE_LOST || flaw == FLAW_LAST_BYTE_LOST ||
            (flaw == FLAW_NO_CR && evidence->good_requests_since_damage > tally->count / 8);
        (is_turnaround ? add_host_turnaround : add_bad_request)(inference, (enum flaw)flaw, tally);
        if (!is_intact) {
            /* Some of the same requests will have been too broken to be recognised. */
            inference->other_damage -= min_size(inference->other_damage, 2 * tally->count);
        }
        inference->disturbed += tally->count;
        inference->other_damage_cause = inference->disturbance_cause =
            is_turnaround ? CAUSE_TURNAROUND : CAUSE_BAD_REQUEST;
    }
}

static void add_two_masters(struct inference *inference, const struct tally *tally,
                            bool is_by_order)
{
    const struct evidence *evidence = inference->evidence;
    struct cause *cause =
        add_cause(inference, CAUSE_TWO_MASTERS, SEVERITY_ERROR, NO_DEVICE, tally->count);
    bool overlaps = 2 * evidence->overlaps.count > tally->count;
    SAY(cause->text, overlaps
                         ? "the host polled before the reply had ended, or there is a second master"
                         : "requests cut into open exchanges: there seems to be a second master");
    SAY(cause->evidence, "%" PRIu64 " request%s came before the reply to the last one %s",
        tally->count, plural(tally->count), overlaps ? "had ended" : "was due");
    say_when(cause, inference, tally);
    if (is_by_order) {
        SAY(cause->evidence,
            ". Many addresses are affected alike. A host whose time-out is too short "
            "would look the same; disconnecting it would tell");
    }
    SAY(cause->check, overlaps
                          ? "That the host waits for the whole reply, its check byte included, and "
                            "that nothing else polls."
                          : "Whether a second host, panel, gateway or program polls this bus.");
    inference->disturbed += 3 * tally->count + 2; /* others have collided */
    inference->disturbance_cause = CAUSE_TWO_MASTERS;
}

static void add_slow_reply(struct inference *inference, size_t index, const struct tally *late,
                           int64_t slowest)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    struct cause *cause =
        add_cause(inference, CAUSE_SLOW_REPLY, SEVERITY_WARNING, index, late->count);
    if (index != NO_DEVICE) {
        SAY(cause->text, "address %s answers too slowly", address_of(inference, index));
        SAY(cause->evidence, "%" PRIu64 " of its %" PRIu64 " polls", late->count, device->polls);
    } else {
        SAY(cause->text, "replies from several addresses come too late");
        SAY(cause->evidence, "%" PRIu64 " of %" PRIu64 " polls", late->count,
            inference->evidence->exchanges);
    }
    SAY(cause->evidence, " %s answered after the time limit, or after the host had moved on",
        late->count == 1 ? "was" : "were");
    say_when(cause, inference, late);
    if (slowest > 0) {
        SAY(cause->evidence, ". The slowest reply took %.0f ms", (double)slowest / MILLISECOND);
    }
    SAY(cause->check,
        "The host's time-out, against the %s. If the delay is meant, say so with --timeout.",
        index != NO_DEVICE ? "device's reply delay and load"
                           : "delay of any converter, gateway or radio link");
    inference->disturbed += late->count;
    inference->disturbance_cause = CAUSE_SLOW_REPLY;
}

static void explain_at_device(struct inference *inference, size_t index, enum cause_code code,
                              uint64_t count)
{
    struct device_balance *balance = &inference->balances[index];
    balance->explained += count;
    balance->silence_cause = code;
    /* A reply at the wrong time collides with another frame. */
    if (balance->damage <= 4 * count || code == CAUSE_ADDRESS_CONFLICT) {
        balance->damage = 0;
        balance->damage_cause = code;
    }
}

/* A device that missed a request answers its repeat in the usual time. A slow reply to the first
 * request comes at any time. */
static bool answers_repeats_out_of_time(const struct device_evidence *device)
{
    enum { MIN_LATENCIES = 5 };
    float margin = (device->most_latency - device->least_latency) / 4 + (float)MILLISECOND;
    uint32_t unusual = 0;
    for (uint32_t i = 0; i < device->retry_latency_count; i++) {
        unusual += device->retry_latencies[i] < device->least_latency - margin ||
                   device->retry_latencies[i] > device->most_latency + margin;
    }
    return device->latency_count >= MIN_LATENCIES && unusual >= MIN_PATTERN &&
           3 * unusual >= 2 * device->retry_latency_count;
}

/* A device that ignores the repeat while it is working on the request gives only one reply. */
static struct tally late_replies_of(const struct inference *inference, size_t index,
                                    bool has_leader)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    bool is_held_up = has_leader && device->late_behind_another == device->late.count;
    struct tally late = is_held_up ? (struct tally){0} : device->late;
    uint64_t silent = inference->balances[index].silent;
    /* An adapter that stalls would delay the replies of every device. */
    if (device->overtaken.count >= 3 &&
        10 * device->overtaken.count >= 9 * inference->evidence->overtaken &&
        inference->alive_count > 1) {
        tally_merge(&late, &device->overtaken);
    }
    /* A device that misses polls at random also misses some repeats. */
    bool is_always =
        silent >= 5 && 10 * device->doubled >= 9 * silent &&
        (10 * device->doubled >= 9 * device->good || device->longest_doubled_run >= LONG_PATTERN);
    if (is_always ||
        (silent > 0 && 4 * device->doubled >= 3 * silent && answers_repeats_out_of_time(device))) {
        tally_merge(&late, &device->silent);
    }
    /* Two adapters can swap a reply with the next request, which once proves nothing. */
    if (inference->evidence->has_two_lines && late.count == 1 &&
        device->slowest_late < MAX_SWAPPED_LATENCY) {
        late.count = 0;
    }
    return late;
}

/* Whether one device keeps being late by itself, and the others only while it holds the line. */
static bool is_one_device_late_first(const struct inference *inference)
{
    uint64_t most = 0;
    uint64_t first = 0;
    uint64_t behind = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        const struct device_evidence *device =
            &inference->evidence->devices[device_index(inference, i)];
        uint64_t own = device->late.count - device->late_behind_another;
        most = own > most ? own : most;
        first += own;
        behind += device->late_behind_another;
    }
    return most >= MIN_PATTERN && most == first && behind <= first;
}

void infer_timing_faults(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    bool has_leader = is_one_device_late_first(inference);
    /* Two adapters also make requests seem early, but those requests are answered. */
    struct tally cut_ins = evidence->overlaps.count > evidence->answered_overlaps
                               ? evidence->overlaps
                               : (struct tally){0};
    if (evidence->overlaps_out_of_order.count > evidence->overlaps_in_order + 1 &&
        evidence->in_order > 2 * evidence->out_of_order) {
        tally_merge(&cut_ins, &evidence->overlaps_out_of_order);
    }
    if (evidence->cut_in_silences.count >= MIN_CUT_INS && evidence->losses.count == 0) {
        tally_merge(&cut_ins, &evidence->cut_in_silences);
    }
    struct tally late = {0};
    size_t late_devices = 0;
    int64_t slowest = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        const struct device_evidence *device = &evidence->devices[index];
        struct tally own = late_replies_of(inference, index, has_leader);
        tally_merge(&late, &own);
        late_devices += own.count > 0;
        slowest = device->slowest_late > slowest ? device->slowest_late : slowest;
    }
    uint64_t spread = late.count;
    uint64_t in_time = late_devices > 1 ? evidence->likely_cut_ins : evidence->cut_ins;
    bool has_cut_ins = !evidence->allows_other_masters &&
                       (cut_ins.count > 0 || (in_time >= MIN_CUT_INS && late.count > 0)) &&
                       2 * (cut_ins.count + in_time) >= late.count;
    for (size_t i = 0; i < inference->device_count && !has_cut_ins; i++) {
        size_t index = device_index(inference, i);
        const struct device_evidence *device = &evidence->devices[index];
        struct tally own = late_replies_of(inference, index, has_leader);
        double share = (double)device->polls / (double)(evidence->exchanges + 1);
        if (own.count > 0 && (late_devices == 1 || gathering(inference, own.count, late.count,
                                                             share) > CERTAIN_GATHERING)) {
            add_slow_reply(inference, index, &own, device->slowest_late);
            explain_at_device(inference, index, CAUSE_SLOW_REPLY, own.count);
            spread -= own.count;
        }
    }
    bool is_by_order = !has_cut_ins && spread == late.count && spread > 0 && !evidence->has_times &&
                       !evidence->allows_other_masters;
    if (has_cut_ins || is_by_order) {
        tally_merge(&cut_ins, &late);
        add_two_masters(inference, &cut_ins, is_by_order);
    } else if (2 * spread > late.count) {
        add_slow_reply(inference, NO_DEVICE, &late, slowest);
    }
}

void infer_address_conflicts(struct inference *inference)
{
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        const struct device_evidence *device = &inference->evidence->devices[index];
        struct tally all = device->second_replies;
        tally_merge(&all, &device->wrong_senders);
        /* Noise in an address, or a reply at the wrong time, gives the same now and then. */
        uint64_t by_chance =
            (inference->other_damage + inference->disturbed) / (2 * inference->alive_count + 2);
        bool is_garbage =
            device->second_replies.count == 0 && 16 * all.count < device->unreadable.count;
        if (all.count <= by_chance || is_garbage ||
            (all.count <= 2 && inference->disturbed + inference->other_damage > 2 * all.count)) {
            inference->balances[index].damage += all.count;
            continue;
        }
        struct cause *cause = add_cause(inference, CAUSE_ADDRESS_CONFLICT, SEVERITY_ERROR, index,
                                        all.count + inference->balances[index].damage);
        if (device->second_replies.count >= device->wrong_senders.count) {
            SAY(cause->text, "two devices answer at address %s", address_of(inference, index));
            SAY(cause->evidence, "%" PRIu64 " of its %" PRIu64 " polls got two replies",
                device->second_replies.count, device->polls);
            SAY(cause->check,
                "Disconnect one device at a time, and give each an address of its own.");
        } else {
            SAY(cause->text, "polls to address %s are answered by address %s",
                address_of(inference, index), device->other_sender);
            SAY(cause->evidence,
                "%" PRIu64 " of its %" PRIu64 " polls got a reply from another address",
                device->wrong_senders.count, device->polls);
            SAY(cause->check,
                "The address settings of those two devices, and of any gateway before them.");
        }
        say_when(cause, inference, &all);
        explain_at_device(inference, index, CAUSE_ADDRESS_CONFLICT, all.count);
        inference->disturbed += all.count / 2;
        inference->disturbance_cause = CAUSE_ADDRESS_CONFLICT;
    }
}
