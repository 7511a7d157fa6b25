/*
 * What the rules of the verdict share. Each rule looks at the evidence that earlier rules have left
 * unexplained, adds the causes that it finds, and takes away what those explain.
 */
#ifndef ANALYSIS_DIAGNOSIS_INFERENCE_H
#define ANALYSIS_DIAGNOSIS_INFERENCE_H

#include "analysis/diagnosis/evidence.h"

/* Once may be chance. */
enum { MIN_PATTERN = 2 };

/* What is still unexplained at one device, and the causes that explain the rest. */
struct device_balance {
    uint64_t damage, silent;
    uint64_t explained; /* exchanges, by the device's own causes */
    bool is_scanned, was_in_first_outage;
    enum cause_code damage_cause, silence_cause;
};

struct inference {
    struct diagnosis *diagnosis;
    const struct evidence *evidence;
    size_t device_count;   /* the listed ones, and last the one for NO_DEVICE */
    size_t alive_count;    /* of devices that have sent anything */
    uint64_t other_damage; /* unexplained, outside the replies */
    uint64_t strays, outages;
    uint64_t missed_requests; /* by the tap, as their replies show */
    uint64_t side_damage;     /* replies that causes at single devices have explained */
    uint64_t disturbed;       /* exchanges that causes of the whole bus have explained */
    const char *doubt; /* why the bus cannot be called healthy, if no cause is found; or NULL */
    bool has_second_master; /* for certain, so no device is to blame for collisions */
    enum cause_code other_damage_cause, disturbance_cause;
    struct device_balance balances[NO_DEVICE + 1];
    struct cause overflow; /* takes the causes that there is no room for */
};

static inline size_t index_of(const struct diagnosis *diagnosis, const struct listed_device *device)
{
    return device != NULL ? (size_t)(device - diagnosis->devices) : NO_DEVICE;
}

/* The index in the evidence of the nth of inference->device_count. */
static inline size_t device_index(const struct inference *inference, size_t nth)
{
    return nth < inference->diagnosis->device_count ? nth : NO_DEVICE;
}

/* Its texts are empty. `device` may be NO_DEVICE. */
struct cause *add_cause(struct inference *inference, enum cause_code code, enum severity severity,
                        size_t device, uint64_t weight);

/* A cause at this device explains so many of its exchanges. */
void explain_at_device(struct inference *inference, size_t index, enum cause_code code,
                       uint64_t count);

/* That of the device, else that of the bus, else NULL. With no device, any will do. */
struct cause *find_cause(struct diagnosis *diagnosis, enum cause_code code,
                         const struct listed_device *device);

/* Appends to one of a cause's texts. */
#define SAY(buffer, ...) say(buffer, sizeof(buffer), __VA_ARGS__)
void say(char *buffer, size_t capacity, const char *format, ...) PRINTF_LIKE(3, 4);

/* Appends such as ", since 10:42:07" to the cause's evidence. */
void say_when(struct cause *cause, const struct inference *inference, const struct tally *tally);

const char *address_of(const struct inference *inference, size_t device);

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/*
 * How strongly `own` of `total` events gather on a device that has this share of the chances: the
 * logarithm of the odds against an even spread, allowing for the choice among the devices.
 */
double gathering(const struct inference *inference, uint64_t own, uint64_t total, double share);

/* Below the first, nothing points to the device. Above the last, chance is ruled out. */
#define SLIGHT_GATHERING 0.7
#define LIKELY_GATHERING 1.5
#define CERTAIN_GATHERING 5.0

uint64_t unexplained_reply_damage(const struct inference *inference);

/* A second device at the address would answer most polls. */
static inline bool has_rare_second_replies(const struct device_evidence *device)
{
    uint64_t signs =
        device->second_replies.count + device->damaged.count + device->unreadable.count;
    return device->second_replies.count > 0 &&
           2 * signs < device->polls - device->polls_before_second_reply + 2;
}

/* A converter echoes most requests. Now and then, a copy is that of a second master. */
static inline bool has_rare_echoes(const struct evidence *evidence)
{
    const struct tally *echoes = &evidence->echoes;
    return echoes->count > 0 && 2 * echoes->count < evidence->exchanges - echoes->first_exchange;
}

/* The exchanges into which a second master seems to have cut. */
struct tally cut_ins_of(const struct evidence *evidence);

/* Of a problem that only a waveform shows. */
enum cause_code measured_cause(const struct diagnosis *diagnosis, const struct problem *problem);

/* The rules, in the order in which they are applied. The second gives true if no later one can
 * apply. */
void infer_measured_faults(struct inference *inference);
bool infer_tap_settings(struct inference *inference);
void infer_tap_faults(struct inference *inference);
void infer_echo(struct inference *inference);
void infer_bad_requests(struct inference *inference);
void infer_timing_faults(struct inference *inference);
void infer_address_conflicts(struct inference *inference);
void infer_signal_faults(struct inference *inference);
void infer_silence(struct inference *inference);

#endif
