/* What the verdict rests on: counts of what was seen on the bus and at each device. It starts as
 * zeros. */
#ifndef ANALYSIS_DIAGNOSIS_EVIDENCE_H
#define ANALYSIS_DIAGNOSIS_EVIDENCE_H

#include "analysis/diagnosis/overlaps.h"
#include "core/diagnosis.h"
#include "core/hash.h"

/* The evidence of the addresses that are not listed, and of damaged requests, has this index. */
enum { NO_DEVICE = MAX_LISTED_DEVICES };

/* In a capture that begins inside an exchange, so many frames may only look like requests. */
enum { EDGE_EXCHANGES = 2 };

enum { KEPT_RETRY_LATENCIES = 6 };

/* Of an acknowledgement or token, which noise can imitate. */
enum { MAX_WEAK_LENGTH = 3 };

/* How often and when one kind of thing happened. */
struct tally {
    uint64_t count;
    uint64_t first_n;
    int64_t first_time, last_time;
    uint64_t first_exchange, last_exchange; /* how many exchanges had gone before */
};

/* One request, and all that followed it. */
struct exchange {
    uint64_t n, conversation;
    int64_t time, end_time;
    int64_t latency;         /* of its good reply, or NO_TIME */
    int64_t next_gap;        /* from its end to the next request, or NO_TIME */
    int32_t longest_sending; /* see struct record_role */
    int32_t overtaken_by;    /* how much sooner than its reply the next frame is stamped; or 0 */
    uint32_t device, hash;
    uint32_t hash_if_cut; /* without its last byte; 0 until a request has lost that */
    uint16_t request_length, reply_length;
    uint16_t damaged_length, noise_length; /* what came in the place of a reply, or before it */
    uint8_t outcome, request_flaw, reply_flaw;
    uint8_t bad_pieces; /* the records of those bytes */
    uint8_t point;      /* in the time line */
    bool is_decided, is_closed;
    bool is_serial, is_search, is_busy, is_damaged, is_at_edge, silence_makes_event;
    bool is_followed, is_repeated; /* by another request; and that one is the same */
    bool overlaps_reply, follows_rest, allows_other_masters, has_second_reply;
    bool was_seen;                        /* the same request, not long before */
    bool has_echo, is_followed_by_damage; /* the second outside any reply */
    bool is_out_of_turn, is_unusually_late, has_only_bad_check;
    bool may_be_cut_off;     /* by an edge: its reply, or its own start if it is only the rest of a
                                frame */
    uint16_t allowed_length; /* of the bytes after it that may be a modem's */
    bool has_line_error, has_good_check, begins_as_reply, has_wrong_header,
        is_only_malformed; /* the bad reply */
};

struct device_evidence {
    uint64_t polls, good; /* without what is unheard, busy or asked badly */
    uint64_t bytes;       /* that it sent */
    uint64_t visits;      /* runs of requests to it */
    uint64_t last_exchange, searches;
    uint64_t request_lengths, reply_lengths; /* see length_bit() */
    uint32_t successor,
        usual_successor; /* of the other devices polled next: the last, the commonest */
    uint32_t successor_votes;
    struct overlap_rate overlapped; /* of its replies, by the next request */
    uint64_t polls_in_a_row;        /* those that follow one of its own */
    uint32_t predecessor;           /* the index of the one before its last visit */
    int64_t usual_latency;          /* of undisturbed exchanges; 0 until there is one */
    bool is_serial, was_good, is_returned_to;

    struct tally damaged, unreadable, lost_first_byte, lost_last_byte;
    uint64_t with_line_errors, with_good_checks, good_before_damage;
    uint64_t unlike_replies; /* unreadable, or with a header that does not fit */
    struct tally second_replies, wrong_senders;
    uint64_t same_other_senders, polls_before_second_reply;
    char other_sender[ADDRESS_SIZE], why_no_reply[64];
    struct tally late,
        overtaken; /* the second by the next request, as far as two adapters can tell */
    int64_t slowest_late;
    uint64_t out_of_turn;         /* exchanges with a frame that was put before an older one */
    uint64_t collisions;          /* silences that damage outside a reply soon followed */
    uint64_t late_behind_another; /* directly after another device's late reply */

    struct tally silent;     /* while others answered */
    struct tally run;        /* silent since the last reply of any device */
    struct tally unanswered; /* since its own last reply */
    uint64_t longest_unanswered;
    uint64_t silent_at_first; /* before any device had answered */
    uint64_t in_outages, unanswered_searches_at_first;
    uint64_t doubled; /* silent, and answered when the same was asked next */
    uint32_t doubled_run, longest_doubled_run; /* of such pairs, with no other exchange between */

    /* In microseconds: of the undisturbed exchanges, and of the first doubled ones. */
    uint32_t latency_count, retry_latency_count;
    float least_latency, most_latency, retry_latencies[KEPT_RETRY_LATENCIES];
};

/* Requests that went unanswered one after the other. */
struct silent_run {
    struct tally tally;
    size_t device_count, polled_count,
        stopped_count;      /* of those: not only searched; just gone silent */
    size_t answering_count; /* of all devices, before the run */
    size_t returned_count;  /* of those that the host has come back to */
    uint32_t devices[NO_DEVICE + 1];
};

/* Exchanges in which the next request came sooner than the device usually answers. */
struct cut_ins {
    struct tally tally;
    uint64_t late; /* of those, with the reply heard afterwards */
    int64_t least_gap, most_gap;
    uint32_t first_device;
    bool has_other_devices;
};

struct evidence {
    uint64_t exchanges, good_exchanges, unsure_exchanges, busy, requests, good_frames, publishes,
        tokens;
    uint64_t bytes;
    uint64_t repeated_requests;
    size_t longest_frame;              /* of the good ones */
    size_t longest_edge;               /* of what was excused as a cut frame */
    uint64_t replies, untimed_bunches; /* good ones; good frames without times that share a read */
    uint64_t bunched_requests;         /* on two lines, in the same read as the one before */
    uint64_t wrong_forms;              /* of replies that count as good */
    int64_t first_wait;                /* the longest after a silence among the EDGE_EXCHANGES */
    int64_t usual_latency;
    uint64_t out_of_turn; /* frames that were put before an older one of the other line */

    struct tally losses;
    uint64_t lost_bytes, lost_packets, lost_ports, overruns;
    struct tally orphans; /* good replies with no request before them */
    uint64_t orphan_run, longest_orphan_run;
    struct tally cut_requests; /* answered, though the tap heard too few or too many bytes */
    uint64_t changed_requests; /* answered, though the tap heard other bytes */
    uint64_t request_lengths;  /* see length_bit() */
    struct tally wrong_settings, marked_frames;
    char settings_advice[200];
    struct tally echoes;
    uint64_t answered_echoes;
    struct tally doubled; /* a request that came twice, and was answered once */
    uint64_t doubled_at_once, single_since_doubled, single_among_doubled;

    struct tally strays;
    uint64_t strays_of_value, strays_before_reply;
    struct tally damaged_requests; /* with all other damage outside a reply */
    uint64_t edge_damage, repeated_damaged_requests, good_requests_since_damage;
    struct tally flawed_requests[FLAWS]; /* the intact ones only if they were not answered */
    uint64_t answered_flaws[FLAWS];
    uint64_t whole_twins,
        whole_twins_so_far; /* of cut requests; the first before another cut one */
    int64_t longest_pause;
    struct cut_ins cut_ins;
    uint64_t likely_cut_ins;      /* late replies, as far as a USB adapter's time stamps can tell */
    struct tally troubled_echoes; /* with a second reply or a damaged one */
    struct tally overlaps; /* unanswered requests that began before the last reply had ended */
    uint64_t answered_overlaps, overtaken, unheard, only_bad_checks;
    uint64_t swapped_replies; /* stamped after the next frame, but not a whole exchange later */
    struct overlap_rates overlap_rates;
    struct tally overlaps_out_of_order;
    uint64_t repeated_unsure; /* writes with a reply or a repeat, which the host then sent again */
    uint64_t quick_out_of_order; /* so soon after the last request that two adapters can hide an
                                    overlap */

    uint64_t collides_before; /* the exchange up to which this device's missed reply may collide: */
    uint64_t missed_device;

    struct silent_run run;
    struct tally outages; /* the polls in them */
    uint64_t outage_count;

    bool is_serial, has_two_lines, has_times, is_incomplete;
    bool has_open_trouble; /* in a live capture, among the exchanges that are not yet counted */
    bool has_uninterpreted_frames, first_may_be_reply;
    bool is_far_skewed, was_out_of_order;
    bool is_skewed; /* the two lines are out of step, so one may end before the other */
    uint8_t stray_value;
    bool allows_other_masters;

    struct exchange previous;
    uint32_t last_polled;           /* the device of the last exchange that counted as a poll */
    uint32_t recent_requests[4096]; /* their hashes */
    struct device_evidence devices[NO_DEVICE + 1];
};

static inline void add_length(uint16_t *total, size_t length)
{
    *total = (uint16_t)min_size(*total + length, UINT16_MAX);
}

/* For a set of lengths. All long ones are alike. */
static inline uint64_t length_bit(size_t length)
{
    return UINT64_C(1) << min_size(length, 63);
}

static inline void keep_longest(size_t *longest, size_t length)
{
    *longest = length > *longest ? length : *longest;
}

/* Without its preamble, and without `cut` bytes at its end. */
static inline uint32_t request_hash(const struct record *request, size_t cut)
{
    size_t end = request->source.length - cut;
    size_t start = min_size(request->role.preamble_length, end);
    return (uint32_t)(hash_bytes(HASH_START, request->source.bytes + start, end - start) >> 32);
}

/* A device's outcomes add up to its requests at any moment, so an open one counts as unheard. */
static inline void count_request(struct diagnosis *diagnosis, size_t index)
{
    diagnosis->devices[index].requests++;
    diagnosis->devices[index].outcomes[OUTCOME_UNHEARD]++;
}

static inline void count_outcome(struct diagnosis *diagnosis, const struct exchange *exchange)
{
    struct listed_device *device = &diagnosis->devices[exchange->device];
    device->outcomes[OUTCOME_UNHEARD]--;
    device->outcomes[exchange->outcome]++;
    device->lane[exchange->point] |= (uint8_t)(1U << exchange->outcome);
}

void tally_add(struct tally *tally, const struct evidence *evidence, uint64_t n, int64_t time);
void tally_merge(struct tally *into, const struct tally *from);

/* Takes the exchanges in the order of their requests. */
void evidence_add(struct evidence *evidence, struct exchange *exchange);

/* The same for a routine exchange that follows others. */
void evidence_add_routine(struct evidence *evidence, struct exchange *exchange);

/* Whether the requests since the last reply show that the whole bus is silent. */
bool is_outage(const struct silent_run *run);

#endif
