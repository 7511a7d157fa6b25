/* Damaged frames and stray bytes: whether they come from one device, or from the bus. */
#include "analysis/diagnosis/inference.h"

#include <inttypes.h>

static struct tally damage_of(const struct device_evidence *device)
{
    struct tally damage = device->damaged;
    tally_merge(&damage, &device->unreadable);
    tally_merge(&damage, &device->wrong_senders);
    tally_merge(&damage, &device->second_replies);
    return damage;
}

static void explain_damage(struct inference *inference, size_t index, enum cause_code code)
{
    struct device_balance *balance = &inference->balances[index];
    balance->explained += balance->damage;
    inference->side_damage += balance->damage;
    balance->damage = 0;
    balance->damage_cause = balance->silence_cause = code;
}

static void infer_turnaround(struct inference *inference, size_t index)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    bool is_first = device->lost_first_byte.count > device->lost_last_byte.count;
    const struct tally *lost = is_first ? &device->lost_first_byte : &device->lost_last_byte;
    uint64_t damage = inference->balances[index].damage;
    if (damage == 0 || lost->count < 3 || 3 * lost->count < 2 * damage || !device->is_serial) {
        return;
    }
    struct cause *cause = add_cause(inference, CAUSE_TURNAROUND, SEVERITY_ERROR, index, damage);
    SAY(cause->text, "the replies of address %s lose their %s byte", address_of(inference, index),
        is_first ? "first" : "last");
    SAY(cause->evidence, "%" PRIu64 " of its %" PRIu64 " frames are complete but for that byte",
        lost->count, device->good + damage + inference->diagnosis->devices[index].published);
    say_when(cause, inference, lost);
    SAY(cause->check, is_first ? "The device's reply delay: it answers before the host's "
                                 "transmitter is off, or before its own is on."
                               : "The direction control of that device's RS-485 driver, or of the "
                                 "converter before it: it is switched off too early.");
    explain_damage(inference, index, CAUSE_TURNAROUND);
}

/* Noise leaves most of a frame readable, and lets some frames through. */
static bool is_garbled(const struct device_evidence *device)
{
    uint64_t damage = device->damaged.count + device->unreadable.count;
    bool is_constant = 8 * (device->good - device->good_before_damage) <= damage;
    return 3 * device->unreadable.count >= 2 * damage + (is_constant ? 0 : damage / 2) ||
           (is_constant && damage >= 4 &&
            (2 * device->unreadable.count >= damage || 4 * device->unlike_replies >= 3 * damage ||
             10 * device->with_line_errors >= 9 * damage));
}

static void add_device_damage(struct inference *inference, size_t index, uint64_t elsewhere,
                              bool is_certain)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    struct tally damage = damage_of(device);
    uint64_t count = inference->balances[index].damage;
    enum cause_code code = is_garbled(device) ? CAUSE_DEVICE_GARBLED : CAUSE_DEVICE_SIGNAL;
    struct cause *cause = add_cause(inference, code, SEVERITY_ERROR, index, count);
    const char *address = address_of(inference, index);
    if (code == CAUSE_DEVICE_GARBLED) {
        SAY(cause->text, "address %s answers with unreadable bytes", address);
        SAY(cause->evidence, "it gave unreadable replies to %" PRIu64 " of %" PRIu64 " polls",
            count, device->polls);
    } else {
        SAY(cause->text, "frames from address %s arrive damaged", address);
        SAY(cause->evidence, "%" PRIu64 " of its %" PRIu64 " frames %s damaged", count,
            device->good + count +
                (index != NO_DEVICE ? inference->diagnosis->devices[index].published : 0),
            count == 1 ? "was" : "were");
    }
    say_when(cause, inference, &damage);
    if (device->is_serial) {
        SAY(cause->evidence, elsewhere == 0
                                 ? ". No request and no other device's frame was damaged"
                                 : ". All other frames together were damaged far less often");
        SAY(cause->evidence, "%s",
            is_certain
                ? ""
                : ". So few could also be noise on the whole bus; a longer capture would tell");
    }
    SAY(cause->check, "%s",
        2 * device->with_good_checks > count
            ? "The frames' contents (-v -x) against the device's manual. Their checksums are "
              "right, so the line is not at fault."
        : !device->is_serial
            ? "The software of that device or gateway, and any serial line behind it. The network "
              "has its own checksums, so the damage was there before it."
        : code == CAUSE_DEVICE_GARBLED ? "That device's baud rate, parity and A and B wires; then "
                                         "its driver, and whether a second device has its address."
                                       : "That device's cable, terminals, ground and supply; then "
                                         "whether a second device has its address.");
    explain_damage(inference, index, code);
}

/* Takes out the device on which the damage gathers most, if it does so beyond chance. */
static bool infer_worst_device(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t total = inference->other_damage;
    uint64_t bytes = evidence->bytes;
    uint64_t reply_bytes = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        bool is_out = inference->balances[index].damage_cause != CAUSE_NONE;
        total += inference->balances[index].damage;
        bytes -= is_out ? min_size(bytes - 1, evidence->devices[index].bytes) : 0;
        reply_bytes += is_out ? 0 : evidence->devices[index].bytes;
    }
    size_t worst = NO_DEVICE;
    double worst_odds = 0;
    for (size_t index = 0; index < inference->diagnosis->device_count; index++) {
        const struct device_evidence *device = &evidence->devices[index];
        uint64_t own = inference->balances[index].damage;
        if (own == 0) {
            continue;
        }
        double odds = !device->is_serial
                          ? 2 * CERTAIN_GATHERING
                          : gathering(inference, own, total, (double)device->bytes / (double)bytes);
        /* If the other devices' replies suffer as much, what they have in common is at fault. */
        double other_rate = (double)(total - inference->other_damage - own) /
                            (double)(reply_bytes - device->bytes + 1);
        bool stands_out =
            !device->is_serial || (double)own / (double)(device->bytes + 1) > 3 * other_rate;
        bool is_nearly_all = own >= 2 && 8 * own >= 7 * total;
        bool is_unexplained = own > inference->disturbed / (inference->alive_count + 1) / 2;
        if (stands_out && is_unexplained && odds > worst_odds &&
            odds > (is_nearly_all ? SLIGHT_GATHERING : CERTAIN_GATHERING)) {
            worst = index;
            worst_odds = odds;
        }
    }
    if (worst != NO_DEVICE) {
        add_device_damage(inference, worst, total - inference->balances[worst].damage,
                          worst_odds > CERTAIN_GATHERING);
    }
    return worst != NO_DEVICE;
}

static void add_stray_bytes(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t count = inference->strays;
    struct cause *cause =
        add_cause(inference, CAUSE_STRAY_BYTES, SEVERITY_WARNING, NO_DEVICE, count);
    bool is_before = 4 * evidence->strays_before_reply >= 3 * count;
    SAY(cause->text, "a stray ");
    if (2 * evidence->strays_of_value >= count) {
        SAY(cause->text, "%02X", evidence->stray_value);
    } else {
        SAY(cause->text, "byte");
    }
    SAY(cause->text, !is_before                          ? " comes between frames"
                     : count >= evidence->good_exchanges ? " precedes every reply"
                                                         : " precedes replies");
    SAY(cause->evidence, "it came %" PRIu64 " time%s in %" PRIu64 " exchanges", count,
        plural(count), evidence->exchanges);
    say_when(cause, inference, &evidence->strays);
    SAY(cause->check, "The bias (pull-up and pull-down) resistors: without them the idle line "
                      "floats when a driver switches.");
}

static void add_bus_signal(struct inference *inference, const struct tally *all, size_t addresses)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t in_replies = all->count - min_size(all->count, inference->other_damage);
    bool all_replies =
        evidence->good_exchanges == 0 && inference->other_damage == 0 && addresses > 1;
    struct cause *cause =
        add_cause(inference, CAUSE_BUS_SIGNAL, SEVERITY_ERROR, NO_DEVICE, all->count);
    SAY(cause->text, all_replies       ? "the requests are good, but no device's reply is"
                     : all->count == 1 ? "one frame was damaged"
                                       : "frames are damaged all over the bus");
    if (in_replies > 0) {
        SAY(cause->evidence, "%" PRIu64 " repl%s from %zu address%s%s", in_replies,
            in_replies == 1 ? "y" : "ies", addresses, addresses == 1 ? "" : "es",
            inference->other_damage > 0 ? " and " : "");
    }
    if (inference->other_damage > 0) {
        SAY(cause->evidence, "%" PRIu64 " request%s or other frame%s", inference->other_damage,
            plural(inference->other_damage), plural(inference->other_damage));
    }
    SAY(cause->evidence, " %s damaged, in %" PRIu64 " exchange%s", all->count == 1 ? "was" : "were",
        evidence->exchanges, plural(evidence->exchanges));
    say_when(cause, inference, all);
    if (addresses == 1 && inference->other_damage == 0) {
        SAY(cause->evidence,
            ". That is too few to tell the bus from that one device; a longer capture would");
    }
    SAY(cause->check, "%s",
        !evidence->is_serial ? "The software that sends these messages, and whether the capture is "
                               "whole. The network has its own checksums."
        : all_replies ? "The polarity of the reply pair, and that the devices have the host's baud "
                        "rate and format."
                      : "Termination at both ends, the shield and the signal ground; then drives "
                        "or power cables near the bus, or a second master.");
    inference->disturbed += all->count;
    inference->other_damage_cause = inference->disturbance_cause = CAUSE_BUS_SIGNAL;
}

void infer_signal_faults(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    for (size_t index = 0; index < inference->diagnosis->device_count; index++) {
        infer_turnaround(inference, index);
    }
    while (!inference->has_second_master && infer_worst_device(inference)) {
    }
    struct tally all = {0};
    size_t addresses = 0;
    if (inference->other_damage > 0) {
        all = evidence->damaged_requests.count > 0 ? evidence->damaged_requests
                                                   : evidence->flawed_requests[FLAW_LOWER_CASE];
        all.count = inference->other_damage;
    }
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        struct tally own = damage_of(&evidence->devices[index]);
        own.count = inference->balances[index].damage;
        tally_merge(&all, &own);
        addresses += own.count > 0 && index != NO_DEVICE;
    }
    /* Damage leaves stray bytes, and a stray byte damages a frame now and then. */
    bool has_strays =
        inference->strays > 2 * all.count + inference->side_damage + inference->disturbed;
    if (has_strays) {
        add_stray_bytes(inference);
        inference->disturbed += inference->strays / 4;
        inference->disturbance_cause = CAUSE_STRAY_BYTES;
    }
    if (all.count > inference->disturbed + inference->side_damage / 3) {
        add_bus_signal(inference, &all, addresses);
    }
}
