#include "analysis/diagnosis/inference.h"

#include <inttypes.h>
#include <math.h>

struct cause *add_cause(struct inference *inference, enum cause_code code, enum severity severity,
                        size_t device, uint64_t weight)
{
    struct diagnosis *diagnosis = inference->diagnosis;
    struct cause *cause = &inference->overflow;
    if (diagnosis->cause_count < MAX_CAUSES) {
        cause = &diagnosis->causes[diagnosis->cause_count++];
    } else {
        for (struct cause *kept = diagnosis->causes; kept < diagnosis->causes + MAX_CAUSES;
             kept++) {
            bool is_lightest = cause == &inference->overflow || kept->weight < cause->weight;
            cause = kept->weight < weight && is_lightest ? kept : cause;
        }
    }
    *cause = (struct cause){.code = code,
                            .severity = severity,
                            .device = device != NO_DEVICE ? &diagnosis->devices[device] : NULL,
                            .weight = weight};
    return cause;
}

struct cause *find_cause(struct diagnosis *diagnosis, enum cause_code code,
                         const struct listed_device *device)
{
    struct cause *found = NULL;
    for (struct cause *cause = diagnosis->causes;
         cause < diagnosis->causes + diagnosis->cause_count; cause++) {
        if (cause->code == code && (cause->device == device ||
                                    (found == NULL && (cause->device == NULL || device == NULL)))) {
            found = cause;
        }
    }
    return found;
}

void say(char *buffer, size_t capacity, const char *format, ...)
{
    struct text text = {buffer, strlen(buffer), capacity};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
}

void say_when(struct cause *cause, const struct inference *inference, const struct tally *tally)
{
    const struct diagnosis *diagnosis = inference->diagnosis;
    struct text text = {cause->evidence, strlen(cause->evidence), sizeof cause->evidence};
    if (tally->first_time == NO_TIME || tally->last_time == NO_TIME) {
        text_format(&text, ", %s record %" PRIu64, tally->count > 1 ? "from" : "at",
                    tally->first_n);
        return;
    }
    int64_t span = tally->last_time - tally->first_time;
    bool is_brief = span < SECOND;
    bool goes_on = !is_brief && diagnosis->end - tally->last_time <= span / 4;
    text_add(&text, is_brief ? ", at " : goes_on ? ", since " : ", between ");
    text_when(&text, diagnosis, tally->first_time);
    if (!is_brief && !goes_on) {
        text_add(&text, " and ");
        text_when(&text, diagnosis, tally->last_time);
    }
}

const char *address_of(const struct inference *inference, size_t device)
{
    return device != NO_DEVICE ? inference->diagnosis->devices[device].name : "(not listed)";
}

/* The likelihood ratio of a binomial count. */
double gathering(const struct inference *inference, uint64_t own, uint64_t total, double share)
{
    double seen = (double)own / (double)total;
    share = fmin(fmax(share, 1e-9), 1 - 1e-9);
    if (own == 0 || seen <= share) {
        return -1;
    }
    double others = own < total ? (double)(total - own) * log((1 - seen) / (1 - share)) : 0;
    return (double)own * log(seen / share) + others - log(fmax((double)inference->alive_count, 1));
}

void explain_at_device(struct inference *inference, size_t index, enum cause_code code,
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

uint64_t unexplained_reply_damage(const struct inference *inference)
{
    uint64_t damage = 0;
    for (size_t i = 0; i < inference->device_count; i++) {
        damage += inference->balances[device_index(inference, i)].damage;
    }
    return damage;
}
