/* Requests and replies that come at the wrong time: a second master, or a slow device. */
#include "analysis/diagnosis/inference.h"

#include <inttypes.h>
#include <math.h>

enum { LONG_PATTERN = 8, MAX_COLLISIONS_A_CUT_IN = 50, MAX_MISSES_A_LATE_REPLY = 8 };

#define MAX_SWAPPED_LATENCY (100 * MILLISECOND)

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
    /* Most of the time they collide, and then they repeat their requests at the same moment. */
    uint64_t damage = inference->other_damage + unexplained_reply_damage(inference);
    bool hits_requests = 8 * (inference->other_damage + tally->count) >= damage;
    uint64_t collisions = is_by_order || !hits_requests || tally->count < MIN_PATTERN ||
                                  damage > MAX_COLLISIONS_A_CUT_IN * tally->count
                              ? 0
                              : damage;
    if (collisions > 0) {
        SAY(cause->evidence, ". Collisions would explain the %" PRIu64 " damaged frame%s",
            collisions, plural(collisions));
    }
    cause->weight += collisions;
    inference->disturbed += 3 * (tally->count + collisions) + 2;
    inference->has_second_master = collisions > 0 || (damage == 0 && tally->count > MIN_PATTERN);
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
    /* While it is busy it misses requests, and its replies collide with the next ones. */
    uint64_t misses = index != NO_DEVICE ? min_size(inference->balances[index].silent,
                                                    MAX_MISSES_A_LATE_REPLY * late->count)
                                         : 0;
    if (index != NO_DEVICE && device->collisions >= MIN_PATTERN) {
        SAY(cause->evidence,
            ". %" PRIu64 " times its reply seems to have collided with the next request",
            device->collisions);
    }
    cause->weight += misses;
    inference->disturbed += 2 * (late->count + misses);
    inference->disturbance_cause = CAUSE_SLOW_REPLY;
    if (index != NO_DEVICE) {
        explain_at_device(inference, index, CAUSE_SLOW_REPLY, late->count + misses);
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

/* A reply that comes when the host has begun its next request is heard only as damage to that. */
static bool has_colliding_replies(const struct inference *inference,
                                  const struct device_evidence *device)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t silent = device->silent.count + device->run.count;
    bool has_spoken = device->good > 0;
    return device->collisions + device->late.count > MIN_PATTERN && !evidence->has_two_lines &&
           inference->other_damage > 0 &&
           (has_spoken ? MAX_MISSES_A_LATE_REPLY : 2) * device->collisions >= silent &&
           device->damaged.count + device->unreadable.count <= device->collisions / 2 &&
           2 * (device->collisions + device->late.count) >= evidence->damaged_requests.count;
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
        silent > MIN_PATTERN &&
        10 * (device->doubled + (device->unanswered.count == 1)) >= 9 * silent &&
        (10 * device->doubled >= 9 * device->good || device->longest_doubled_run >= LONG_PATTERN ||
         (device->doubled_run == device->doubled && device->doubled > MIN_PATTERN));
    if (is_always ||
        (silent > 0 && 4 * device->doubled >= 3 * silent && answers_repeats_out_of_time(device))) {
        tally_merge(&late, &device->silent);
    } else if (has_colliding_replies(inference, device)) {
        struct tally collided = device->silent;
        tally_merge(&collided, &device->run);
        collided.count = device->collisions;
        tally_merge(&late, &collided);
    }
    /* Two adapters can swap a reply with the next request, which once proves nothing. */
    if (inference->evidence->has_two_lines &&
        (late.count == 1
             ? device->slowest_late < MAX_SWAPPED_LATENCY
             : inference->evidence->is_skewed && late.count == device->late.count &&
                   device->slowest_late < 2 * ADAPTER_DELAY && 8 * late.count < device->polls)) {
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
    return most >= MIN_PATTERN && 4 * most >= 3 * first && behind <= first;
}

struct tally cut_ins_of(const struct evidence *evidence)
{
    const struct cut_ins *early = &evidence->cut_ins;
    /* Two adapters also make requests seem early, but those requests are answered. */
    struct tally cut_ins =
        evidence->overlaps.count > evidence->answered_overlaps + evidence->is_skewed
            ? evidence->overlaps
            : (struct tally){0};
    const struct overlap_rates *rates = &evidence->overlap_rates;
    if (overlaps_out_of_order(rates) > CERTAIN_GATHERING &&
        rates->out_of_order.overlaps > rates->in_order.overlaps / 2 &&
        2 * rates->out_of_order.overlaps > rates->out_of_order.exchanges &&
        rates->in_order.exchanges > 2 * rates->out_of_order.exchanges) {
        tally_merge(&cut_ins, &evidence->overlaps_out_of_order);
    }
    /* A second master comes at any time, and a host's time-out always after the same. */
    bool is_timeout = early->tally.count > MIN_PATTERN && !early->has_other_devices &&
                      early->most_gap - early->least_gap <= early->most_gap / 4;
    struct tally too_soon =
        is_timeout || evidence->losses.count > 0 ? (struct tally){0} : early->tally;
    if (has_rare_echoes(evidence) &&
        (too_soon.count > 0 || 2 * evidence->troubled_echoes.count >= evidence->echoes.count)) {
        tally_merge(&too_soon, &evidence->troubled_echoes);
    }
    if (too_soon.count >= MIN_PATTERN) {
        tally_merge(&cut_ins, &too_soon);
    }
    return evidence->allows_other_masters ? (struct tally){0} : cut_ins;
}

void infer_timing_faults(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    bool has_leader = is_one_device_late_first(inference);
    struct tally cut_ins = cut_ins_of(evidence);
    struct tally late = {0};
    size_t late_devices = 0;
    int64_t slowest = 0;
    uint64_t visits = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        const struct device_evidence *device = &evidence->devices[index];
        struct tally own = late_replies_of(inference, index, has_leader);
        tally_merge(&late, &own);
        late_devices += own.count > 0;
        visits += device->visits;
        slowest = device->slowest_late > slowest ? device->slowest_late : slowest;
    }
    /* If the tap misses a reply and a later request, the next reply looks late. */
    if (late.count + cut_ins.count <= inference->missed_requests) {
        return;
    }
    uint64_t spread = late.count;
    uint64_t in_time =
        late_devices > 1 && !evidence->allows_other_masters ? evidence->likely_cut_ins : 0;
    bool has_cut_ins = (cut_ins.count > 0 || in_time >= MIN_PATTERN) &&
                       2 * (cut_ins.count + in_time) >= late.count;
    for (size_t i = 0; i < inference->device_count && !has_cut_ins; i++) {
        size_t index = device_index(inference, i);
        const struct device_evidence *device = &evidence->devices[index];
        struct tally own = late_replies_of(inference, index, has_leader);
        /* The repeats that a slow device causes are no reason to expect more of the lateness there.
         */
        double share = fmin((double)device->polls / (double)(evidence->exchanges + 1),
                            (double)device->visits / (double)(visits + 1));
        if (own.count > 0 && (late_devices == 1 || gathering(inference, own.count, late.count,
                                                             share) > CERTAIN_GATHERING)) {
            add_slow_reply(inference, index, &own, device->slowest_late);
            spread -= own.count;
        }
    }
    bool is_by_order = !has_cut_ins && spread == late.count && spread > 0 && !evidence->has_times &&
                       !evidence->allows_other_masters;
    if (has_cut_ins || is_by_order) {
        late.count -= cut_ins.count > 0 ? min_size(late.count, evidence->cut_ins.late) : 0;
        tally_merge(&cut_ins, &late);
        add_two_masters(inference, &cut_ins, is_by_order);
    } else if (2 * spread > late.count) {
        add_slow_reply(inference, NO_DEVICE, &late, slowest);
    }
}
