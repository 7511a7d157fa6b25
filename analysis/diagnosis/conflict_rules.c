/* Two replies to one request, and replies from another address. */
#include "analysis/diagnosis/inference.h"

#include <inttypes.h>

/* Noise in an address, a reply at the wrong time or a missed request give the same now and then. */
static bool is_side_effect(const struct inference *inference, size_t index, uint64_t count)
{
    const struct device_evidence *device = &inference->evidence->devices[index];
    uint64_t trouble = inference->other_damage + inference->disturbed;
    uint64_t damage = device->damaged.count + device->unreadable.count;
    bool is_steady = device->second_replies.count > 0
                         ? !has_rare_second_replies(device)
                         : 2 * device->same_other_senders >= count && 4 * count > damage;
    bool is_of_damage = device->second_replies.count == 0 && !is_steady && damage > 0;
    bool is_of_other_cause = inference->missed_requests > 0 || inference->has_second_master;
    return count <= trouble / (2 * inference->alive_count + 2) ||
           (count <= MIN_PATTERN && trouble > 2 * count) || is_of_damage ||
           (!is_steady && is_of_other_cause) || count <= 2 * inference->balances[index].explained;
}

void infer_address_conflicts(struct inference *inference)
{
    for (size_t i = 0; i < inference->device_count; i++) {
        size_t index = device_index(inference, i);
        const struct device_evidence *device = &inference->evidence->devices[index];
        struct tally all = device->second_replies;
        tally_merge(&all, &device->wrong_senders);
        if (all.count == 0) {
            continue;
        }
        if (is_side_effect(inference, index, all.count)) {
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
        if (has_rare_second_replies(device)) {
            SAY(cause->evidence, ". A tap that misses some requests would look the same; the "
                                 "host's own log would tell");
        }
        explain_at_device(inference, index, CAUSE_ADDRESS_CONFLICT, all.count);
        inference->disturbed += all.count / 2;
        inference->disturbance_cause = CAUSE_ADDRESS_CONFLICT;
    }
}
