/* Requests that are wrong in the same way each time. */
#include "analysis/diagnosis/inference.h"

#include <inttypes.h>

static const char *remedy_for(enum flaw flaw)
{
    switch (flaw) {
    case FLAW_NO_CR:
    case FLAW_LF_FOR_CR:
        return "The host's line ending: each command must end in a CR (0D), and in Modbus ASCII in "
               "CR LF.";
    case FLAW_LAST_BYTE_LOST:
        return "The host's frame code: the length that it sends must include the last byte.";
    case FLAW_CRC_SWAPPED:
        return "The host's CRC code: Modbus sends the low byte first.";
    case FLAW_COMMAND_AND_COUNT_SWAPPED:
        return "The host's frame code: the command comes before the byte count.";
    case FLAW_WRONG_COUNT:
        return "The host's frame code: the byte count must be that of the data.";
    case FLAW_WRONG_DATA:
        return "The contents of those requests (-v -x) against the device's manual. The line is "
               "not at fault.";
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
    if (!is_first && inference->evidence->whole_twins == 0) {
        SAY(cause->evidence, ". A host program that sends one byte too few would look the same; "
                             "its own log would tell");
    }
    SAY(cause->check,
        "The direction control (RTS or DE) of the host's RS-485 driver, and its delays.");
}

static void add_bad_request(struct inference *inference, enum flaw flaw, const struct tally *tally)
{
    const struct evidence *evidence = inference->evidence;
    struct cause *cause =
        add_cause(inference, CAUSE_BAD_REQUEST, SEVERITY_ERROR, NO_DEVICE, tally->count);
    bool is_rare = 2 * tally->count < evidence->requests;
    SAY(cause->text, "%sthe host's requests %s", is_rare ? "some of " : "", flaw_words(flaw));
    SAY(cause->evidence, "%" PRIu64 " of %" PRIu64 " requests %s", tally->count,
        evidence->requests > tally->count ? evidence->requests : tally->count,
        tally->count == 1 ? "is wrong in this way" : "are wrong in this same way");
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
    bool spares_replies = tally->count >= 4 && reply_damage == 0 && evidence->strays.count <= 1 &&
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
    case FLAW_CHECKSUM_UNWANTED: /* one flipped bit also gives these */
    case FLAW_LOWER_CASE:
        return count > (damage + reply_damage) / 2;
    case FLAW_CHECKSUM_WRONG:
        return count >= MIN_PATTERN && count > damage + reply_damage;
    case FLAW_WRONG_DATA: /* noise passes a weak check now and then */
        return damage > 0 && 2 * count > damage + reply_damage;
    case FLAW_CRC_SWAPPED:
    case FLAW_COMMAND_AND_COUNT_SWAPPED:
        return damage > 0 && count > 0;
    default:
        return damage > 0 && count >= MIN_PATTERN && 3 * count >= 2 * damage &&
               (count > MIN_PATTERN ? 2 * count > reply_damage : reply_damage == 0);
    }
}

/*
 * A host's software forgets an ending each time that it sends that request. A transmitter's timing
 * cuts any request, and cuts the same one only sometimes.
 */
static bool is_from_transmitter(const struct evidence *evidence, enum flaw flaw, uint64_t count)
{
    bool spares_some = evidence->good_requests_since_damage > count / 8;
    bool hits_always_the_same = spares_some && evidence->whole_twins == 0 && count > MIN_PATTERN &&
                                2 * evidence->repeated_damaged_requests >= count;
    return flaw == FLAW_FIRST_BYTE_LOST ||
           (!hits_always_the_same &&
            (flaw == FLAW_LAST_BYTE_LOST || (flaw == FLAW_NO_CR && spares_some)));
}

void infer_bad_requests(struct inference *inference)
{
    const struct evidence *evidence = inference->evidence;
    uint64_t reply_damage = unexplained_reply_damage(inference);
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
        bool is_turnaround = is_from_transmitter(evidence, (enum flaw)flaw, tally->count);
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
