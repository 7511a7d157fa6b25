/* Faults that a waveform shows directly. They explain the damage and silence that go with them. */
#include "analysis/diagnosis/inference.h"

/* The words follow "address 3", "the host" or "the bus". */
static const struct rule {
    enum cause_code of_device, of_host, of_bus;
    const char *words, *bus_words;
} rules[FINDING_CODES] = {
    [FINDING_OTHER_SETTINGS] = {CAUSE_DEVICE_GARBLED, CAUSE_BAD_REQUEST, CAUSE_BUS_SIGNAL,
                                "has other settings than the host",
                                "the devices have other settings than the host"},
    [FINDING_BAUD_ERROR] = {CAUSE_DEVICE_SIGNAL, CAUSE_BAD_REQUEST, CAUSE_BUS_SIGNAL,
                            "sends at a wrong baud rate", "the senders' baud rates are wrong"},
    [FINDING_COLLISION] = {CAUSE_ADDRESS_CONFLICT, CAUSE_TWO_MASTERS, CAUSE_TWO_MASTERS,
                           "sends at the same time as another sender",
                           "two senders are on the line at once"},
    [FINDING_SHORT_GAP] = {CAUSE_TURNAROUND, CAUSE_TURNAROUND, CAUSE_TURNAROUND,
                           "sends too soon after the last frame",
                           "frames follow each other too soon"},
    [FINDING_WEAK_SIGNAL] = {CAUSE_DEVICE_SIGNAL, CAUSE_BUS_SIGNAL, CAUSE_BUS_SIGNAL,
                             "has too weak a signal", "the signal on the bus is too weak"},
    [FINDING_JITTER] = {CAUSE_DEVICE_SIGNAL, CAUSE_BUS_SIGNAL, CAUSE_BUS_SIGNAL,
                        "has too much jitter", "the signal on the bus has too much jitter"},
    [FINDING_NO_BIAS] = {CAUSE_STRAY_BYTES, CAUSE_STRAY_BYTES, CAUSE_STRAY_BYTES, NULL,
                         "the idle line has no bias"},
};

/* A fault that most senders show, and not only one, lies in what they have in common. */
static bool is_of_bus(const struct diagnosis *diagnosis, const struct problem *problem)
{
    size_t affected = 0;
    size_t senders = diagnosis->host.length > 0 && problem->code != FINDING_OTHER_SETTINGS;
    uint64_t total = 0;
    for (size_t i = 0; i < diagnosis->problem_count; i++) {
        const struct problem *other = &diagnosis->problems[i];
        affected += other->code == problem->code;
        total += other->code == problem->code ? other->count : 0;
    }
    for (size_t i = 0; i < diagnosis->device_count; i++) {
        senders += diagnosis->devices[i].sender.length > 0;
    }
    bool has_sender = problem->device != NULL || problem->is_of_host;
    return !has_sender ||
           (affected > 1 && 3 * affected > 2 * senders && 4 * problem->count < 3 * total);
}

enum cause_code measured_cause(const struct diagnosis *diagnosis, const struct problem *problem)
{
    const struct rule *rule = &rules[problem->code];
    return is_of_bus(diagnosis, problem) ? rule->of_bus
           : problem->is_of_host         ? rule->of_host
                                         : rule->of_device;
}

static void explain_all(struct inference *inference, enum cause_code code, uint64_t count)
{
    inference->disturbed += 3 * count + inference->other_damage;
    inference->other_damage = inference->strays = 0;
    inference->disturbance_cause = inference->other_damage_cause = code;
}

static void add_measured_cause(struct inference *inference, const struct problem *problem)
{
    struct diagnosis *diagnosis = inference->diagnosis;
    const struct rule *rule = &rules[problem->code];
    bool is_common = is_of_bus(diagnosis, problem);
    const struct listed_device *device = is_common ? NULL : problem->device;
    size_t index = index_of(diagnosis, device);
    enum cause_code code = measured_cause(diagnosis, problem);
    struct cause *cause = find_cause(diagnosis, code, device);
    if (cause == NULL || cause->device != device) {
        cause = add_cause(inference, code, problem->severity, index, 0);
        if (is_common) {
            SAY(cause->text, "%s", rule->bus_words);
        } else {
            SAY(cause->text, "%s%s %s", device != NULL ? "address " : "the host",
                device != NULL ? device->name : "", rule->words);
        }
        SAY(cause->check, "%s", finding_kinds[problem->code].remedy);
    }
    SAY(cause->evidence, "%s%s", cause->evidence[0] != '\0' ? "; " : "", problem->words);
    struct device_balance *balance = &inference->balances[index];
    uint64_t count = problem->code == FINDING_NO_BIAS ? inference->strays + 1 : problem->count;
    cause->weight += count + balance->damage;
    if (device == NULL) {
        explain_all(inference, code, count);
        return;
    }
    if (problem->code == FINDING_COLLISION) {
        inference->other_damage -=
            min_size(inference->other_damage, 2 * count); /* the longer reply's rest */
        inference->other_damage_cause = code;
    }
    balance->explained += count + balance->damage;
    inference->side_damage += count + balance->damage;
    balance->damage = 0;
    balance->damage_cause = balance->silence_cause = code;
}

void infer_measured_faults(struct inference *inference)
{
    const struct diagnosis *diagnosis = inference->diagnosis;
    for (size_t i = 0; i < diagnosis->problem_count; i++) {
        if (finding_is_measured(diagnosis->problems[i].code)) {
            add_measured_cause(inference, &diagnosis->problems[i]);
        }
    }
}
