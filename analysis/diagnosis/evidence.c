#include "analysis/diagnosis/evidence.h"

enum { STOPS_FOR_AN_OUTAGE = 3, COLLIDING_EXCHANGES = 3, MAX_VOTES = 8 };

void tally_add(struct tally *tally, const struct evidence *evidence, uint64_t n, int64_t time)
{
    tally_merge(tally, &(struct tally){1, n, time, time, evidence->exchanges, evidence->exchanges});
}

void tally_merge(struct tally *into, const struct tally *from)
{
    if (from->count == 0) {
        return;
    }
    if (into->count == 0 || from->first_n < into->first_n) {
        into->first_n = from->first_n;
        into->first_time = from->first_time;
        into->first_exchange = from->first_exchange;
    }
    if (into->count == 0 || from->last_exchange >= into->last_exchange) {
        into->last_time = from->last_time;
        into->last_exchange = from->last_exchange;
    }
    into->count += from->count;
}

static void count(struct tally *tally, const struct evidence *evidence,
                  const struct exchange *exchange)
{
    tally_add(tally, evidence, exchange->n, exchange->time);
}

bool is_outage(const struct silent_run *run)
{
    return run->polled_count >= 2 &&
           (run->returned_count >= 2 || run->stopped_count >= STOPS_FOR_AN_OUTAGE ||
            (run->stopped_count >= 2 && run->stopped_count == run->answering_count &&
             run->tally.count > 2));
}

static void end_silent_run(struct evidence *evidence)
{
    struct silent_run *run = &evidence->run;
    bool was_outage = is_outage(run);
    for (size_t i = 0; i < run->device_count; i++) {
        struct device_evidence *device = &evidence->devices[run->devices[i]];
        if (was_outage) {
            device->in_outages += device->run.count;
            device->unanswered.count -= min_size(device->unanswered.count, device->run.count);
        } else {
            tally_merge(&device->silent, &device->run);
            device->silent_at_first =
                evidence->good_exchanges == 0 ? device->silent.count : device->silent_at_first;
        }
        device->run.count = 0;
    }
    if (was_outage) {
        tally_merge(&evidence->outages, &run->tally);
        evidence->outage_count++;
    }
    run->tally.count = run->device_count = run->polled_count = run->stopped_count = 0;
    run->returned_count = 0;
}

static void note_silence(struct evidence *evidence, struct device_evidence *device,
                         const struct exchange *exchange)
{
    struct silent_run *run = &evidence->run;
    bool is_search = exchange->is_search && device->good == 0;
    if (device->run.count == 0) {
        run->devices[run->device_count++] = exchange->device;
        run->polled_count += !is_search;
        run->stopped_count += device->was_good;
        device->is_returned_to = false;
    } else if (evidence->previous.device != exchange->device && !is_search) {
        run->returned_count += !device->is_returned_to;
        device->is_returned_to = true;
    }
    if (evidence->exchanges < EDGE_EXCHANGES && exchange->next_gap > evidence->first_wait) {
        evidence->first_wait = exchange->next_gap;
    }
    count(&run->tally, evidence, exchange);
    count(&device->run, evidence, exchange);
    count(&device->unanswered, evidence, exchange);
    device->unanswered_searches_at_first += is_search;
    /* An address of a scan would have been silent anyway. */
    if (exchange->overlaps_reply && (device->good > 0 || device->visits > 1)) {
        count(&evidence->overlaps, evidence, exchange);
    }
}

static void follow_latency(int64_t *usual, int64_t latency)
{
    /* It rises slowly, so that a few slow replies do not become the usual. */
    latency = latency > 0 ? latency : 1;
    *usual = *usual == 0 ? latency : *usual + (latency - *usual) / (latency > *usual ? 16 : 4);
}

static void note_latency_range(struct device_evidence *device, float latency)
{
    if (device->latency_count == 0 || latency < device->least_latency) {
        device->least_latency = latency;
    }
    device->most_latency = latency > device->most_latency ? latency : device->most_latency;
    device->latency_count += device->latency_count < UINT32_MAX;
}

static void add_cut_in(struct evidence *evidence, const struct exchange *exchange)
{
    struct cut_ins *cut_ins = &evidence->cut_ins;
    if (cut_ins->tally.count == 0) {
        cut_ins->least_gap = cut_ins->most_gap = exchange->next_gap;
        cut_ins->first_device = exchange->device;
    }
    cut_ins->least_gap =
        exchange->next_gap < cut_ins->least_gap ? exchange->next_gap : cut_ins->least_gap;
    cut_ins->most_gap =
        exchange->next_gap > cut_ins->most_gap ? exchange->next_gap : cut_ins->most_gap;
    cut_ins->has_other_devices |= exchange->device != cut_ins->first_device;
    cut_ins->late += exchange->outcome == OUTCOME_LATE;
    count(&cut_ins->tally, evidence, exchange);
}

/* The previous request was followed by this one, and by nothing else. */
static void note_cut_in(struct evidence *evidence, const struct exchange *exchange)
{
    const struct exchange *silent = &evidence->previous;
    /* A damaged reply can look like a request, but nothing answers that. An echo has one reply. */
    bool are_requests = silent->was_seen && !silent->is_damaged &&
                        silent->request_length > MAX_WEAK_LENGTH && !exchange->is_damaged &&
                        exchange->request_length > MAX_WEAK_LENGTH &&
                        exchange->outcome < OUTCOME_SILENT &&
                        (!silent->is_repeated || exchange->outcome > OUTCOME_LATE);
    if (are_requests && silent->noise_length == 0 && !silent->is_followed_by_damage &&
        silent->next_gap != NO_TIME &&
        silent->next_gap < evidence->devices[silent->device].usual_latency) {
        add_cut_in(evidence, silent);
    }
}

/* Damage outside a reply, soon after the host has waited for one in vain. */
static void note_collision(struct evidence *evidence, const struct exchange *exchange)
{
    const struct device_evidence *device = &evidence->devices[exchange->device];
    int64_t usual = device->usual_latency > 0 ? device->usual_latency : evidence->usual_latency;
    bool was_missed = exchange->outcome == OUTCOME_SILENT && !exchange->is_damaged &&
                      !exchange->is_busy && (!exchange->is_search || device->good > 0) &&
                      exchange->next_gap > 2 * usual;
    if (was_missed) {
        evidence->missed_device = exchange->device;
        evidence->collides_before = evidence->exchanges + COLLIDING_EXCHANGES;
    }
    if (evidence->exchanges < evidence->collides_before &&
        (exchange->is_damaged || exchange->is_followed_by_damage)) {
        evidence->devices[evidence->missed_device].collisions++;
        evidence->collides_before = 0;
    }
}

/* If the next request came before the reply was due, the device was not slow. */
static void note_late_reply(struct evidence *evidence, struct device_evidence *device,
                            const struct exchange *exchange)
{
    int64_t usual = device->usual_latency > 0 ? device->usual_latency : evidence->usual_latency;
    if (exchange->next_gap != NO_TIME) {
        evidence->likely_cut_ins +=
            !exchange->is_repeated && exchange->next_gap <= usual + ADAPTER_DELAY;
        if (exchange->next_gap <= usual + usual / 4) {
            add_cut_in(evidence, exchange);
        }
    }
    count(&device->late, evidence, exchange);
    const struct exchange *previous = &evidence->previous;
    bool was_left = previous->latency == NO_TIME || previous->latency > previous->next_gap;
    device->late_behind_another +=
        previous->outcome == OUTCOME_LATE && was_left && previous->device != exchange->device;
    if (exchange->latency > device->slowest_late) {
        device->slowest_late = exchange->latency;
    }
}

static void note_doubling(struct evidence *evidence, struct device_evidence *device,
                          const struct exchange *exchange)
{
    const struct exchange *previous = &evidence->previous;
    if (previous->is_repeated && previous->outcome == OUTCOME_SILENT &&
        device->unanswered.count == 1) {
        count(&evidence->doubled, evidence, exchange);
        device->doubled++;
        if (exchange->latency != NO_TIME && device->retry_latency_count < KEPT_RETRY_LATENCIES) {
            device->retry_latencies[device->retry_latency_count++] = (float)exchange->latency;
        }
        if (++device->doubled_run > device->longest_doubled_run) {
            device->longest_doubled_run = device->doubled_run;
        }
        evidence->doubled_at_once += previous->next_gap < ADAPTER_DELAY + exchange->longest_sending;
        evidence->single_among_doubled += evidence->single_since_doubled;
        evidence->single_since_doubled = 0;
    } else {
        evidence->single_since_doubled += evidence->doubled.count > 0;
        device->doubled_run = 0;
    }
}

static void note_usual_latency(struct evidence *evidence, struct device_evidence *device,
                               int64_t latency)
{
    if (latency != NO_TIME) {
        note_latency_range(device, (float)latency);
        follow_latency(&device->usual_latency, latency);
        follow_latency(&evidence->usual_latency, latency);
    }
}

static void count_good_reply(struct evidence *evidence, struct device_evidence *device,
                             const struct exchange *exchange)
{
    evidence->good_exchanges++;
    evidence->run.answering_count += device->good++ == 0;
    device->reply_lengths |= length_bit(exchange->reply_length);
    device->good_before_damage += device->damaged.count + device->unreadable.count == 0;
}

static void note_good_reply(struct evidence *evidence, struct device_evidence *device,
                            const struct exchange *exchange)
{
    count_good_reply(evidence, device, exchange);
    evidence->answered_echoes += exchange->has_echo;
    evidence->answered_overlaps += exchange->overlaps_reply;
    device->out_of_turn += exchange->is_out_of_turn;
    note_doubling(evidence, device, exchange);
    if (exchange->outcome == OUTCOME_LATE) {
        note_late_reply(evidence, device, exchange);
    } else if (evidence->previous.outcome <= OUTCOME_REFUSED) {
        note_usual_latency(evidence, device, exchange->latency);
    }
    evidence->swapped_replies +=
        exchange->overtaken_by > 0 && exchange->overtaken_by < exchange->next_gap;
    if (exchange->is_unusually_late && exchange->overtaken_by > 0) {
        count(&device->overtaken, evidence, exchange);
        evidence->overtaken++;
    }
    if (exchange->has_second_reply) {
        device->polls_before_second_reply = device->second_replies.count == 0
                                                ? device->polls - 1
                                                : device->polls_before_second_reply;
        count(&device->second_replies, evidence, exchange);
    }
}

static void note_bad_reply(struct evidence *evidence, struct device_evidence *device,
                           const struct exchange *exchange)
{
    /* Nobody is at an address that is only being searched for, so the bytes were someone else's. */
    if (exchange->is_search && device->good == 0 && evidence->good_exchanges > 0 &&
        device->polls > device->damaged.count + device->unreadable.count + 1) {
        count(&evidence->damaged_requests, evidence, exchange);
        return;
    }
    count(exchange->outcome == OUTCOME_DAMAGED ? &device->damaged : &device->unreadable, evidence,
          exchange);
    device->unlike_replies += exchange->outcome == OUTCOME_UNREADABLE || exchange->has_wrong_header;
    device->with_good_checks += exchange->has_good_check;
    device->with_line_errors += exchange->has_line_error;
    /* A text that stops anywhere also lacks its CR. */
    bool lacks_only_cr =
        exchange->reply_flaw == FLAW_NO_CR &&
        (device->reply_lengths == 0 ||
         (device->reply_lengths & (length_bit(exchange->damaged_length + 1U) |
                                   length_bit(exchange->damaged_length + 2U))) != 0);
    if (exchange->reply_flaw == FLAW_FIRST_BYTE_LOST) {
        count(&device->lost_first_byte, evidence, exchange);
    } else if (exchange->reply_flaw == FLAW_LAST_BYTE_LOST || lacks_only_cr) {
        count(&device->lost_last_byte, evidence, exchange);
    }
}

static uint32_t *recent_request(struct evidence *evidence, uint32_t hash)
{
    return &evidence->recent_requests[hash % COUNT(evidence->recent_requests)];
}

/* Gives whether the request itself explains why no good reply came. */
static bool note_request(struct evidence *evidence, struct exchange *exchange)
{
    uint32_t *recent = recent_request(evidence, exchange->hash);
    bool was_seen = exchange->was_seen = *recent == exchange->hash;
    *recent = exchange->hash;
    evidence->repeated_requests += was_seen;
    if (exchange->is_damaged) {
        count(&evidence->damaged_requests, evidence, exchange);
        count(&evidence->flawed_requests[exchange->request_flaw], evidence, exchange);
        evidence->only_bad_checks += exchange->has_only_bad_check;
        evidence->edge_damage += exchange->is_at_edge;
        evidence->repeated_damaged_requests += was_seen;
        evidence->whole_twins = evidence->whole_twins_so_far;
        return exchange->outcome > OUTCOME_LATE;
    }
    evidence->request_lengths |= length_bit(exchange->request_length);
    evidence->devices[exchange->device].request_lengths |= length_bit(exchange->request_length);
    if (evidence->damaged_requests.count > 0) {
        evidence->good_requests_since_damage++;
        evidence->whole_twins_so_far +=
            exchange->hash_if_cut != 0 &&
            *recent_request(evidence, exchange->hash_if_cut) == exchange->hash_if_cut;
    }
    if (exchange->request_flaw == FLAW_NONE || exchange->outcome == OUTCOME_UNHEARD) {
        return false;
    }
    bool was_accepted = exchange->outcome == OUTCOME_ANSWERED || exchange->outcome == OUTCOME_LATE;
    if (was_accepted) {
        evidence->answered_flaws[exchange->request_flaw]++;
    } else if (evidence->answered_flaws[exchange->request_flaw] == 0) {
        count(&evidence->flawed_requests[exchange->request_flaw], evidence, exchange);
        return true;
    }
    return false;
}

static void note_poll(struct evidence *evidence, struct device_evidence *device,
                      const struct exchange *exchange)
{
    device->polls++;
    if (device->polls == 1 || evidence->last_polled != exchange->device) {
        device->visits++;
        device->predecessor = evidence->last_polled;
        evidence->devices[device->predecessor].successor = exchange->device;
    }
    evidence->last_polled = exchange->device;
    device->last_exchange = evidence->exchanges;
}

static void note_outcome(struct evidence *evidence, struct device_evidence *device,
                         const struct exchange *exchange)
{
    note_poll(evidence, device, exchange);
    device->searches += exchange->is_search;
    if (exchange->outcome == OUTCOME_SILENT) {
        note_silence(evidence, device, exchange);
    } else {
        if (evidence->run.device_count > 0) {
            end_silent_run(evidence);
        }
        if (exchange->outcome <= OUTCOME_LATE) {
            note_good_reply(evidence, device, exchange);
        } else if (exchange->outcome == OUTCOME_WRONG_SENDER) {
            count(&device->wrong_senders, evidence, exchange);
        } else {
            note_bad_reply(evidence, device, exchange);
        }
        if (device->unanswered.count > device->longest_unanswered) {
            device->longest_unanswered = device->unanswered.count;
        }
        device->unanswered.count = 0;
    }
    device->was_good = exchange->outcome != OUTCOME_SILENT;
}

static void note_order(struct evidence *evidence, const struct exchange *exchange)
{
    enum { RARE = 4 };
    const struct exchange *previous = &evidence->previous;
    struct device_evidence *before = &evidence->devices[previous->device];
    struct overlap_rates *rates = &evidence->overlap_rates;
    bool is_same = previous->device == exchange->device;
    bool is_in_order = is_same ? RARE * before->polls_in_a_row > before->visits
                               : before->usual_successor == exchange->device;
    /* If an address is asked twice against the habit, either request may be the extra one. */
    bool overlaps =
        exchange->overlaps_reply || (is_same && !is_in_order && previous->overlaps_reply);
    if (is_in_order || (before->successor_votes >= 2 && !evidence->was_out_of_order)) {
        overlap_rate_add(is_in_order ? &rates->in_order : &rates->out_of_order, overlaps);
        evidence->quick_out_of_order += !is_in_order && previous->next_gap != NO_TIME &&
                                        previous->next_gap <= 2 * ADAPTER_DELAY;
        if (!is_in_order && overlaps) {
            count(&evidence->overlaps_out_of_order, evidence, exchange);
        }
    }
    evidence->was_out_of_order = !is_in_order;
    before->polls_in_a_row += is_same;
    if (!is_same) {
        /* The Boyer-Moore vote. It soon forgets a scan that went before. */
        before->usual_successor =
            before->successor_votes == 0 ? exchange->device : before->usual_successor;
        before->successor_votes += before->usual_successor != exchange->device
                                       ? UINT32_MAX
                                       : before->successor_votes < MAX_VOTES;
    }
    evidence->bunched_requests += evidence->has_two_lines && previous->next_gap == 0;
    if (evidence->has_two_lines && previous->outcome <= OUTCOME_REFUSED && previous->next_gap > 0) {
        overlap_rate_add(&before->overlapped, exchange->overlaps_reply);
        overlaps_note_pace(rates, previous->next_gap, exchange->overlaps_reply);
        overlaps_note_sequel(rates, previous->hash, exchange->overlaps_reply,
                             exchange->follows_rest);
    }
}

void evidence_add(struct evidence *evidence, struct exchange *exchange)
{
    struct device_evidence *device = &evidence->devices[exchange->device];
    bool is_explained = note_request(evidence, exchange);
    bool is_busy = exchange->is_busy && exchange->outcome == OUTCOME_SILENT;
    device->is_serial = exchange->is_serial;
    evidence->allows_other_masters = exchange->allows_other_masters;
    device->bytes +=
        (uint64_t)exchange->reply_length + exchange->damaged_length + exchange->noise_length;
    evidence->busy += is_busy;
    evidence->unheard += exchange->outcome == OUTCOME_UNHEARD;
    evidence->repeated_unsure += exchange->outcome == OUTCOME_UNHEARD &&
                                 exchange->reply_length > 0 && exchange->is_repeated &&
                                 exchange->next_gap != NO_TIME;
    if (evidence->previous.outcome == OUTCOME_SILENT) {
        note_cut_in(evidence, exchange);
    }
    if (exchange->outcome == OUTCOME_SILENT || evidence->exchanges < evidence->collides_before) {
        note_collision(evidence, exchange);
    }
    if (exchange->has_echo && (exchange->has_second_reply || exchange->outcome == OUTCOME_DAMAGED ||
                               exchange->outcome == OUTCOME_UNREADABLE)) {
        count(&evidence->troubled_echoes, evidence, exchange);
    }
    if (!is_explained && !is_busy && exchange->outcome != OUTCOME_UNHEARD) {
        note_outcome(evidence, device, exchange);
    }
    /* The order tells something only of two lines, and of a bus on which nothing answers. */
    if (evidence->exchanges > 0 && (evidence->has_two_lines || evidence->good_exchanges == 0)) {
        note_order(evidence, exchange);
    }
    evidence->exchanges++;
    evidence->previous = *exchange;
}

void evidence_add_routine(struct evidence *evidence, struct exchange *exchange)
{
    struct device_evidence *device = &evidence->devices[exchange->device];
    if (!device->was_good || evidence->doubled.count > 0 || evidence->has_two_lines) {
        evidence_add(evidence, exchange);
        return;
    }
    note_request(evidence, exchange);
    note_poll(evidence, device, exchange);
    count_good_reply(evidence, device, exchange);
    note_usual_latency(evidence, device, exchange->latency);
    device->bytes += exchange->reply_length;
    evidence->exchanges++;
    evidence->previous.device = exchange->device;
    evidence->previous.next_gap = exchange->next_gap;
}
