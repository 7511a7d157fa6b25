/* Requests that got no reply: an address scan, one silent device, or a silent bus. */
#include "analysis/diagnosis/inference.h"

#include <inttypes.h>

enum {
    MAX_SEARCH_TRIES = 5, /* at the only silent address; more show that the host expects a device */
    MAX_SCAN_TRIES = 4,   /* in a row at one address */
    SCAN_ADDRESSES = 3,
    REPEATED_SCAN_ADDRESSES = 8,
    MAX_SCAN_ROUNDS = 3,
    MAX_DEVICES_ON_A_CABLE = 32,
    LONG_SILENCE = 5, /* polls in a row, which no noise explains */
    DEVICES_OF_A_SEGMENT = 3,
    ADDRESSES_SHOWN = 8,
};

static bool has_sent(const struct inference *inference, size_t index)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    return device->good + device->damaged.count + device->unreadable.count +
                   device->wrong_senders.count >
               0 ||
           (index != NO_DEVICE && inference->diagnosis->devices[index].published > 0);
}

static bool is_absent(const struct inference *inference, size_t index)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    return device->polls > 0 && device->good == 0 && inference->balances[index].explained == 0 &&
           (index == NO_DEVICE || inference->diagnosis->devices[index].published == 0);
}

/* The host has gone round twice without it, or has passed over the only place where it was asked.
 */
static bool is_left_alone(const struct inference *inference, size_t index, size_t absent_count)
{
    const struct evidence *evidence = inference->evidence;
    const struct device_evidence *device = &evidence->devices[index];
    const struct device_evidence *before = &evidence->devices[device->predecessor];
    return evidence->exchanges - device->last_exchange >
               2 * (inference->alive_count + absent_count) + 2 ||
           (device->visits == 1 && before->last_exchange > device->last_exchange &&
            before->successor != index);
}

/* The addresses that were asked and have never answered. */
struct absentees {
    size_t count, asked_once;
    uint64_t polls;
    bool has_scan;
};

enum absence { ABSENT_IN_SCAN, ABSENT_IN_DOUBT, ABSENT_DEVICE };

/* A scan leaves several addresses unanswered, so one or two may as well be dead devices. */
static enum absence judge_one_of_few(const struct inference *inference, size_t index,
                                     const struct absentees *absent)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    if (device->searches == device->polls) {
        return absent->count == 1 && device->polls > MAX_SEARCH_TRIES ? ABSENT_DEVICE
               : device->visits == 1                                  ? ABSENT_IN_SCAN
                                                                      : ABSENT_IN_DOUBT;
    }
    bool is_left = absent->has_scan && device->visits == 1 && device->polls <= MAX_SCAN_TRIES;
    return !is_left ? ABSENT_DEVICE : device->polls <= 2 ? ABSENT_IN_SCAN : ABSENT_IN_DOUBT;
}

/* A scan asks all its addresses about equally often. */
static enum absence judge_one_of_many(const struct inference *inference, size_t index,
                                      const struct absentees *absent)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    if (device->polls * (absent->count - 1) > 2 * (absent->polls - device->polls) &&
        device->polls > MIN_PATTERN) {
        return ABSENT_DEVICE;
    }
    /* A scan that makes retries makes them at every address. */
    if (device->visits == 1 && device->polls > 2 && device->searches < device->polls &&
        absent->asked_once >= SCAN_ADDRESSES && !is_left_alone(inference, index, absent->count)) {
        return ABSENT_IN_DOUBT;
    }
    bool is_short = device->polls <= MAX_SCAN_TRIES * device->visits &&
                    (device->visits == 1 ||
                     (device->visits == 2 && is_left_alone(inference, index, absent->count)));
    bool is_wide = absent->count >= (device->visits <= MAX_SCAN_ROUNDS ? REPEATED_SCAN_ADDRESSES
                                                                       : MAX_DEVICES_ON_A_CABLE) &&
                   absent->count >= 2 * inference->alive_count;
    return device->searches == device->polls || is_short || is_wide ? ABSENT_IN_SCAN
                                                                    : ABSENT_DEVICE;
}

static enum absence judge_absence(const struct inference *inference, size_t index,
                                  const struct absentees *absent)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    if (device->searches == device->polls && inference->evidence->tokens > 0) {
        return ABSENT_IN_SCAN; /* PROFIBUS looks for new stations for ever */
    }
    enum absence absence = (absent->count < SCAN_ADDRESSES ? judge_one_of_few : judge_one_of_many)(
        inference, index, absent);
    /* With one retry at most, on a bus whose round is too long to be seen again. */
    bool was_asked_once = device->visits == 1 && device->polls <= 2 &&
                          inference->alive_count >= REPEATED_SCAN_ADDRESSES;
    return absence == ABSENT_DEVICE && was_asked_once ? ABSENT_IN_DOUBT : absence;
}

static struct absentees find_absentees(const struct inference *inference)
{
    const struct device_evidence *devices = inference->evidence->devices;
    struct absentees absent = {0};
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        absent.count += is_absent(inference, index);
        absent.asked_once += is_absent(inference, index) && devices[index].polls == 1;
        absent.polls += is_absent(inference, index) ? devices[index].polls : 0;
    }
    for (size_t index = 0; index < inference->diagnosis->device_count; index++) {
        absent.has_scan |= is_absent(inference, index) && devices[index].visits == 1 &&
                           is_left_alone(inference, index, absent.count);
    }
    return absent;
}

static void excuse_scans(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    struct diagnosis *diagnosis = inference->diagnosis;
    struct absentees absent = find_absentees(inference);
    size_t scanned = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        struct device_balance *balance = &inference->balances[index];
        uint64_t at_first = evidence->devices[index].unanswered_searches_at_first;
        enum absence absence =
            is_absent(inference, index) ? judge_absence(inference, index, &absent) : ABSENT_DEVICE;
        if (absence == ABSENT_IN_SCAN) {
            balance->silent = 0;
            balance->is_scanned = true;
            scanned++;
        } else if (absence == ABSENT_IN_DOUBT) {
            balance->silent = 0;
            inference->doubt =
                "an address was asked only briefly and did not answer, as in a scan; a "
                "longer capture would tell if it is a dead device";
        } else if (evidence->devices[index].good > 0 && at_first <= MAX_SEARCH_TRIES) {
            balance->silent -= min_size(balance->silent, at_first);
        }
        if (index != NO_DEVICE && balance->is_scanned) {
            diagnosis->devices[index].excuse = "address scan";
        }
    }
    if (scanned > 0) {
        SAY(diagnosis->excuses, "%s%zu address%s only searched for, and did not answer",
            diagnosis->excuses[0] != '\0' ? "; " : "", scanned, scanned == 1 ? " was" : "es were");
    }
}

static const char *bus_remedy(const struct evidence *evidence, bool never_answered)
{
    if (!evidence->is_serial) {
        return never_answered ? "The network path to the devices, and that the mirror port copies "
                                "both directions."
                              : "The switch, the cable and the power that these devices share.";
    }
    return never_answered ? "The cable, the devices' power, the converter and the host's baud "
                            "rate. If the host does get replies, the tap hears only one direction."
           : evidence->has_two_lines
               ? "The cable, the power and the converter that all devices share. If the host still "
                 "gets replies, the tap's connection to the reply line has come off."
               : "The cable, the power and the converter that all devices share.";
}

static void add_silent_bus(struct inference *inference, const struct tally *polls, uint64_t times)
{
    const struct evidence *evidence = inference->evidence;
    size_t addresses = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        const struct device_evidence *device = &evidence->devices[index];
        if ((device->in_outages + device->run.count > 0 ||
             inference->balances[index].was_in_first_outage) &&
            !inference->balances[index].is_scanned) {
            addresses++;
            inference->balances[index].silence_cause = CAUSE_BUS_SILENT;
        }
    }
    bool never_answered = inference->alive_count == 0;
    struct cause *cause =
        add_cause(inference, CAUSE_BUS_SILENT, SEVERITY_ERROR, NO_DEVICE, polls->count);
    SAY(cause->text, never_answered ? "no device answers" : "the devices fall silent all together");
    SAY(cause->evidence, "%" PRIu64 " polls to %zu addresses went unanswered", polls->count,
        addresses);
    if (times > 1) {
        SAY(cause->evidence, " in %" PRIu64 " outages", times);
    }
    say_when(cause, inference, polls);
    SAY(cause->evidence, ", with no reply from any device between them");
    SAY(cause->check, "%s", bus_remedy(evidence, never_answered));
    inference->outages += times;
}

static struct tally silence_of(const struct inference *inference, size_t index)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    struct tally silence = device->silent;
    if (!is_outage(&inference->evidence->run)) {
        tally_merge(&silence, &device->run);
    }
    return silence;
}

static void add_silent_device(struct inference *inference, size_t index)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    struct device_balance *balance = &inference->balances[index];
    struct tally silence = silence_of(inference, index);
    bool never = !has_sent(inference, index);
    bool has_stopped =
        !never && device->unanswered.count >= 2 && 2 * device->unanswered.count >= balance->silent;
    bool is_alone = inference->alive_count == (never ? 0 : 1);
    const char *address = address_of(inference, index);
    struct cause *cause =
        add_cause(inference, CAUSE_DEVICE_SILENT,
                  balance->silent >= 3 && 10 * balance->silent >= device->polls ? SEVERITY_ERROR
                                                                                : SEVERITY_WARNING,
                  index, balance->silent);
    SAY(cause->text, "address %s %s", address,
        never         ? "never answers"
        : has_stopped ? "has stopped answering"
                      : "does not always answer");
    if (never) {
        SAY(cause->evidence, "it was asked %" PRIu64 " time%s and never answered", device->polls,
            plural(device->polls));
    } else {
        SAY(cause->evidence, "it left %" PRIu64 " of %" PRIu64 " polls unanswered", balance->silent,
            device->polls);
        say_when(cause, inference, &silence);
    }
    SAY(cause->evidence, is_alone ? ". No other device answers on this bus, so the cable or the "
                                    "converter could also be at fault"
                                  : ", while other devices answered");
    if (device->doubled >= 2 && device->doubled >= balance->silent) {
        SAY(cause->evidence, ". Each repeat was answered, so it may instead be slower than the "
                             "host's time-out; a longer time-out would tell");
    }
    SAY(cause->check, "%s%s",
        !device->is_serial ? "That device's power, network cable and address, and whether it takes "
                             "another connection."
        : never ? "That device's power and wiring, and that its address, baud rate and checksum "
                  "setting are what the host uses."
                : "That device's power, terminals and branch cable.",
        never && is_alone ? " If the host does get replies, the tap hears only one direction."
                          : "");
    if (never && device->why_no_reply[0] != '\0') {
        SAY(cause->text, ": %s", device->why_no_reply);
        TEXT_COPY(cause->check, "The protocol that the host uses for this address.");
    }
    balance->silence_cause = CAUSE_DEVICE_SILENT;
    balance->silent = 0;
}

static bool has_stopped_at(const struct inference *inference, size_t index, uint64_t exchange)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    uint64_t round = 4 * inference->alive_count;
    return device->good > 0 && device->unanswered.count >= 2 &&
           inference->balances[index].silent > 0 &&
           device->unanswered.first_exchange + round >= exchange &&
           device->unanswered.first_exchange <= exchange + round;
}

/* Several devices that stop at the same moment share a cable or a supply, even if others go on. */
static void infer_silent_segment(struct inference *inference, size_t first)
{
    const struct device_evidence *devices = inference->evidence->devices;
    uint64_t moment = devices[first].unanswered.first_exchange;
    size_t count = 0;
    struct tally polls = {0};
    for (size_t index = first; index < inference->diagnosis->device_count; index++) {
        if (has_stopped_at(inference, index, moment)) {
            count++;
            tally_merge(&polls, &devices[index].unanswered);
        }
    }
    if (count < DEVICES_OF_A_SEGMENT) {
        return;
    }
    struct cause *cause =
        add_cause(inference, CAUSE_BUS_SILENT, SEVERITY_ERROR, NO_DEVICE, polls.count);
    SAY(cause->text, "%zu devices stopped answering at the same moment", count);
    SAY(cause->evidence, "addresses");
    for (size_t index = first, shown = 0; index < inference->diagnosis->device_count; index++) {
        if (has_stopped_at(inference, index, moment)) {
            if (shown++ < ADDRESSES_SHOWN) {
                SAY(cause->evidence, "%s %s", shown > 1 ? "," : "", address_of(inference, index));
            }
            inference->balances[index].silent = 0;
            inference->balances[index].silence_cause = CAUSE_BUS_SILENT;
        }
    }
    SAY(cause->evidence, "%s left %" PRIu64 " polls unanswered",
        count > ADDRESSES_SHOWN ? " and others" : "", polls.count);
    say_when(cause, inference, &polls);
    SAY(cause->check,
        "The part of the cable, the repeater or the supply that only these devices share.");
}

/* Requests that were damaged where the tap does not hear it look like silences of any device. */
static void add_scattered_silence(struct inference *inference, const struct tally *polls,
                                  size_t addresses)
{
    struct cause *cause =
        add_cause(inference, CAUSE_BUS_SIGNAL, SEVERITY_WARNING, NO_DEVICE, polls->count);
    SAY(cause->text, "polls go unanswered now and then, all over the bus");
    SAY(cause->evidence, "%" PRIu64 " of %" PRIu64 " polls, to %zu addresses, got no reply",
        polls->count, inference->evidence->exchanges, addresses);
    say_when(cause, inference, polls);
    SAY(cause->evidence,
        ". A tap that misses replies would look the same; the host's own error count would tell");
    SAY(cause->check, inference->evidence->is_serial
                          ? "Loose terminals, termination and shielding, far from the tap: the "
                            "requests may not arrive intact."
                          : "The network's switches and links, for lost packets.");
    inference->disturbance_cause = CAUSE_BUS_SIGNAL;
}

static void infer_silent_devices(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t total = 0;
    size_t addresses = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        const struct device_evidence *device = &evidence->devices[index];
        struct device_balance *balance = &inference->balances[index];
        /* An outage has ragged ends, and a device with another fault also misses polls. */
        uint64_t explained = 2 * balance->explained + (balance->explained > 0 ? 2 : 0) +
                             (device->good > 0 ? inference->outages : 0);
        uint64_t longest = device->unanswered.count > device->longest_unanswered
                               ? device->unanswered.count
                               : device->longest_unanswered;
        if (balance->silent <= explained || (inference->has_second_master && device->good > 0 &&
                                             3 * longest < balance->silent + 3 * LONG_SILENCE)) {
            balance->silent = 0;
        } else if (is_absent(inference, index)
                       ? device->polls > inference->disturbed / (inference->alive_count + 1)
                       : longest >= LONG_SILENCE && balance->silent >= LONG_SILENCE &&
                             2 * longest > inference->disturbed / (inference->alive_count + 1)) {
            add_silent_device(inference, index);
        }
        total += balance->silent;
        addresses += balance->silent > 0;
    }
    struct tally scattered = {0};
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        uint64_t own = inference->balances[index].silent;
        double share = (double)evidence->devices[index].polls / (double)(evidence->exchanges + 1);
        bool is_unexplained = (double)own > 2 * (double)inference->disturbed * share +
                                                (inference->disturbed > 0 ? 2 : 0);
        /* These causes would take polls from every address alike. */
        bool is_even = inference->disturbance_cause == CAUSE_ECHO ||
                       inference->disturbance_cause == CAUSE_STRAY_BYTES ||
                       inference->disturbance_cause == CAUSE_BUS_SIGNAL;
        bool gathers = own > 0 && gathering(inference, own, total, share) > CERTAIN_GATHERING;
        if (own > 0 &&
            ((is_unexplained && addresses <= 2) || (gathers && (is_unexplained || is_even)))) {
            add_silent_device(inference, index);
        }
        struct tally silence = silence_of(inference, index);
        silence.count = inference->balances[index].silent;
        tally_merge(&scattered, &silence);
    }
    if (scattered.count > 3 * inference->disturbed + inference->side_damage / 2 &&
        inference->disturbance_cause != CAUSE_BUS_SIGNAL) {
        add_scattered_silence(inference, &scattered, addresses);
    }
}

static uint64_t own_polls(const struct device_evidence *device)
{
    return device->polls - device->searches;
}

/* Nothing on the bus has ever answered. */
static void infer_dead_bus(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    const struct silent_run *run = &evidence->run;
    bool is_long_search = run->polled_count == 0 && run->device_count > SCAN_ADDRESSES;
    /* Without times or repeats, the input may be a list of requests that someone typed. */
    bool has_rounds = run->returned_count >= 2 &&
                      evidence->overlap_rates.in_order.exchanges >
                          4 * evidence->overlap_rates.out_of_order.exchanges + run->device_count;
    bool is_polling = evidence->has_times ? run->tally.count >= 2
                                          : evidence->repeated_requests >= 2 || is_long_search ||
                                                has_rounds || evidence->tokens > 1;
    if (!is_polling || run->tally.count <= inference->disturbed) {
        return;
    }
    /* A scan may have gone before the polling of one device. */
    size_t most = run->devices[0];
    for (size_t i = 1; i < run->device_count; i++) {
        most = own_polls(&evidence->devices[run->devices[i]]) > own_polls(&evidence->devices[most])
                   ? run->devices[i]
                   : most;
    }
    if (run->device_count == 1 || (run->polled_count == 1 && evidence->tokens > 0) ||
        (run->returned_count <= 1 && run->device_count > SCAN_ADDRESSES &&
         evidence->devices[most].polls > 2 * run->tally.count / run->device_count + 2)) {
        add_silent_device(inference, most);
    } else {
        add_silent_bus(inference, &run->tally, 1);
    }
}

/* Silence at the start looks like a scan, until those same devices answer. */
static bool take_first_outage(struct inference *inference, struct tally *outages)
{
    const struct device_evidence *devices = inference->evidence->devices;
    size_t count = 0;
    for (size_t index = 0; index < inference->diagnosis->device_count; index++) {
        count += devices[index].good > 0 && devices[index].silent_at_first > 0 &&
                 inference->balances[index].silent > 0;
    }
    if (count < 2 || count < min_size(inference->alive_count, DEVICES_OF_A_SEGMENT)) {
        return false;
    }
    for (size_t index = 0; index < inference->diagnosis->device_count; index++) {
        struct device_balance *balance = &inference->balances[index];
        struct tally own = devices[index].silent;
        own.count = min_size(balance->silent, devices[index].silent_at_first);
        tally_merge(outages, &own);
        balance->silent -= own.count;
        balance->was_in_first_outage = own.count > 0;
    }
    return true;
}

void infer_silence(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    bool is_idle_master = evidence->tokens > 0 && evidence->run.polled_count == 0;
    if (inference->alive_count == 0 && !is_idle_master) {
        infer_dead_bus(inference);
        return;
    }
    excuse_scans(inference);
    struct tally outages = evidence->outages;
    if (is_outage(&evidence->run)) {
        tally_merge(&outages, &evidence->run.tally);
    }
    uint64_t times =
        evidence->outage_count + is_outage(&evidence->run) + take_first_outage(inference, &outages);
    /* Heavy noise also silences a few devices in a row, but not for long. */
    if (outages.count > 0 && (outages.count > inference->disturbed || outages.count > 12 * times)) {
        add_silent_bus(inference, &outages, times);
    }
    for (size_t index = 0; index < inference->diagnosis->device_count; index++) {
        if (has_stopped_at(inference, index, evidence->devices[index].unanswered.first_exchange)) {
            infer_silent_segment(inference, index);
        }
    }
    infer_silent_devices(inference);
}
