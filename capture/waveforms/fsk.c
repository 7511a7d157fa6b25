#include "capture/waveforms/fsk.h"

#include <math.h>

enum { MIN_RATE = 6000, LEAST_DECIMATED_RATE = 13000, BLOCK = 256, MAX_FSK_BURST = 64 };
enum { SEARCHED = 3, MAX_BITS = 12, LEADING_MARK_BITS = 8, CALLER_ID_MARK_BITS = 64 };

#define MIN_PURITY_TO_OPEN 0.74F
#define MIN_PURITY 0.5F
#define MIN_AMPLITUDE 0.55F  /* of the carrier so far */
#define TIMING_PENALTY 0.08F /* of the carrier's amplitude, for a sample squared */

bool fsk_start(struct fsk *fsk, double step, struct line_mode given_mode, struct burst_sink sink)
{
    if (step * MIN_RATE > 1) {
        return false;
    }
    fsk->sink = sink;
    fsk->given_mode = given_mode;
    fsk->decimator = decimator_for(step, LEAST_DECIMATED_RATE);
    band_filter_start(&fsk->filter, step * (double)fsk->decimator.factor);
    correlations_start(&fsk->correlations);
    return true;
}

static int bits_of(struct line_mode mode)
{
    return 2 + mode.data_bits + (mode.parity != 'N');
}

/* The high-pass filter delays the tones by about half a sample. */
static double time_of(double place)
{
    return fmax(place - 1, 0) / BASEBAND_RATE;
}

/* Where two carriers are on at once, the characters stop although the band is full. */
static bool is_drowned(const struct fsk *fsk)
{
    enum { FIRST_BIT = 4, BITS = 10 };
    float energy = 0;
    for (int bit = FIRST_BIT; bit < FIRST_BIT + BITS; bit++) {
        energy +=
            correlation_at(&fsk->correlations, fsk->last_end + SAMPLES_A_BIT * bit)->energy / BITS;
    }
    int64_t past = fsk->last_end + SAMPLES_A_BIT * (FIRST_BIT + BITS);
    return past < fsk->correlations.count && fsk->burst.length < MAX_FSK_BURST &&
           energy > 0.4F * fsk->carrier * fsk->carrier &&
           mark_purity(&fsk->correlations, past, BITS) < MIN_PURITY;
}

static void hand_on(struct fsk *fsk)
{
    struct burst *burst = &fsk->burst;
    if (burst->length == 0) {
        return;
    }
    fsk->has_heard_hart |= burst->length >= 2 && burst->bytes[0] == 0xFF && burst->bytes[1] == 0xFF;
    double count = (double)burst->length;
    double spread = fsk->places[2] - fsk->places[0] * fsk->places[0] / count;
    double period =
        spread > 0 ? (fsk->places[3] - fsk->places[0] * fsk->places[1] / count) / spread : 0;
    double bits = round(period / SAMPLES_A_BIT);
    double error = period > 0 ? bits * SAMPLES_A_BIT / period - 1 : 1;
    /* A sender that pauses a little after each character would seem slow. */
    bool has_rate = burst->length >= 4 && fabs(error) < 0.04;
    burst->start = time_of((double)fsk->first_place);
    burst->measurement = (struct measurement){
        .modulation = MODULATION_FSK,
        .settings = {FSK_BAUD, fsk->mode},
        .has_mixed_levels = fsk->most_amplitude > 1.6F * fsk->least_amplitude || is_drowned(fsk),
        .baud_error = has_rate ? (float)error : 0,
        .baud_doubt = has_rate ? (float)(2 / sqrt(spread) / period) : 0,
        .amplitude = 2 * fsk->amplitude_sum / (float)count,
        .idle_margin = NAN,
        .resolution = 1.0F / BASEBAND_RATE,
        .duration = (float)(fsk->last_end - fsk->first_place) / BASEBAND_RATE};
    fsk->sink.take(fsk->sink.context, burst);
    burst->length = 0;
}

static void add_character(struct fsk *fsk, const struct detection *found)
{
    struct burst *burst = &fsk->burst;
    int bit_count = bits_of(fsk->mode);
    if (burst->length == MAX_FSK_BURST || found->place > fsk->last_end + SAMPLES_A_BIT * 3 / 2) {
        hand_on(fsk);
    }
    if (burst->length == 0) {
        fsk->first_place = found->place;
        fsk->amplitude_sum = fsk->most_amplitude = 0;
        fsk->least_amplitude = INFINITY;
        memset(fsk->places, 0, sizeof fsk->places);
    }
    double index = (double)burst->length;
    double place = (double)(found->place - fsk->first_place);
    fsk->places[0] += index;
    fsk->places[1] += place;
    fsk->places[2] += index * index;
    fsk->places[3] += index * place;
    fsk->amplitude_sum += found->amplitude;
    fsk->least_amplitude = fminf(fsk->least_amplitude, found->amplitude);
    fsk->most_amplitude = fmaxf(fsk->most_amplitude, found->amplitude);
    burst->marks[burst->length] =
        character_marks(found->bits, fsk->mode.data_bits, fsk->mode.parity);
    burst->bytes[burst->length++] = (uint8_t)(found->bits >> 1 & ((1U << fsk->mode.data_bits) - 1));

    double miss = (double)found->place - fsk->expected;
    bool is_in_step = fsk->expects_start && fabs(miss) <= SEARCHED;
    fsk->period += is_in_step ? 0.15 * miss : 0;
    fsk->period =
        fmin(fmax(fsk->period, SAMPLES_A_BIT * bit_count - 3), SAMPLES_A_BIT * bit_count + 3);
    fsk->expected = (is_in_step ? fsk->expected + 0.6 * miss : (double)found->place) + fsk->period;
    fsk->expects_start = true;
    fsk->carrier += (found->amplitude - fsk->carrier) / 4;
    fsk->last_end = found->place + SAMPLES_A_BIT * bit_count;
    fsk->place = fsk->last_end - SEARCHED;
}

/* Its start bit is 1 if no place has one. */
static struct detection best_between(const struct fsk *fsk, int64_t first, int64_t last,
                                     struct line_mode mode, float amplitude)
{
    struct detection best = {.bits = 1, .metric = -INFINITY};
    for (int64_t place = first; place <= last; place++) {
        struct detection found = fsk_detect(&fsk->correlations, place, bits_of(mode), amplitude);
        float miss = fsk->expects_start ? (float)((double)place - fsk->expected) : 0;
        found.metric -= TIMING_PENALTY * amplitude * fminf(miss * miss, 9);
        best = (found.bits & 1) == 0 && found.metric > best.metric ? found : best;
    }
    return best;
}

static bool continues_carrier(const struct fsk *fsk, const struct detection *found)
{
    return (found->bits & 1) == 0 && found->purity >= MIN_PURITY &&
           found->amplitude >= MIN_AMPLITUDE * fsk->carrier &&
           found->amplitude * MIN_AMPLITUDE * MIN_AMPLITUDE <= fsk->carrier;
}

/* Noise and stray tones look like some character now and then, but hardly like a run of marks. */
static bool opens_carrier(struct fsk *fsk)
{
    const struct correlations *correlations = &fsk->correlations;
    bool follows_mark =
        mark_purity(correlations, fsk->place, LEADING_MARK_BITS) >= MIN_PURITY_TO_OPEN;
    if (!follows_mark &&
        mark_purity(correlations, fsk->place + SAMPLES_A_BIT * 9, 7) < MIN_PURITY) {
        return false;
    }
    bool has_mode = fsk->given_mode.data_bits != 0;
    struct line_mode mode = has_mode ? fsk->given_mode : (struct line_mode){8, 'O', 1};
    struct detection found = best_between(fsk, fsk->place, fsk->place + SAMPLES_A_BIT, mode, 0);
    bool is_preamble = (found.bits & 0x1FF) == 0x1FE;
    /* Caller ID has no parity, and opens with a long mark where HART has its preamble. */
    if (!has_mode && !is_preamble && !fsk->has_heard_hart && follows_mark &&
        mark_purity(correlations, fsk->place, CALLER_ID_MARK_BITS) >= MIN_PURITY_TO_OPEN) {
        mode.parity = 'N';
        found = best_between(fsk, fsk->place, fsk->place + SAMPLES_A_BIT, mode, 0);
    }
    float start_power = power_of(correlation_at(correlations, found.place)->with[0]);
    if ((found.bits & 1) != 0 || found.purity < MIN_PURITY_TO_OPEN ||
        !(is_preamble || follows_mark) || 4 * start_power < found.amplitude * found.amplitude) {
        return false;
    }
    hand_on(fsk);
    fsk->mode = mode;
    fsk->carrier = found.amplitude;
    fsk->period = SAMPLES_A_BIT * bits_of(mode);
    add_character(fsk, &found);
    return true;
}

static void look_for_character(struct fsk *fsk)
{
    if (fsk->expects_start) {
        int64_t expected = llround(fsk->expected);
        struct detection found = best_between(fsk, expected - SEARCHED, expected + SEARCHED + 1,
                                              fsk->mode, fsk->carrier);
        if (found.place <= expected + SEARCHED && continues_carrier(fsk, &found)) {
            add_character(fsk, &found);
            return;
        }
        fsk->expects_start = false;
    }
    const struct correlation *here = correlation_at(&fsk->correlations, fsk->place);
    float space = power_of(here->with[0]);
    float mark = power_of(here->with[1]);
    if (fsk->place > fsk->last_end + SAMPLES_A_BIT * 2) {
        hand_on(fsk);
        bool is_gone = mark_purity(&fsk->correlations, fsk->place, 2) < MIN_PURITY / 2 ||
                       here->energy < fsk->carrier * fsk->carrier / 8;
        fsk->carrier = is_gone ? 0 : fsk->carrier;
    }
    if (space <= mark || space < 1e-16F) {
        fsk->place++;
        return;
    }
    if (fsk->carrier > 0 && fsk->place < fsk->last_end + SAMPLES_A_BIT * CALLER_ID_MARK_BITS / 2) {
        struct detection found = best_between(fsk, fsk->place, fsk->place + SAMPLES_A_BIT - 1,
                                              fsk->mode, fsk->carrier / 4);
        if (continues_carrier(fsk, &found) && found.purity >= MIN_PURITY_TO_OPEN - 0.1F) {
            add_character(fsk, &found);
            return;
        }
    }
    if (!opens_carrier(fsk)) {
        fsk->place += SAMPLES_A_BIT / 2;
    }
}

static void take_sample(struct fsk *fsk, float sample)
{
    enum { AHEAD = SAMPLES_A_BIT * (MAX_BITS + DETECTOR_BITS_AHEAD + 2) };
    float complex baseband[2];
    size_t count = band_filter_take(&fsk->filter, sample, baseband);
    for (size_t i = 0; i < count; i++) {
        correlations_take(&fsk->correlations, baseband[i]);
    }
    while (fsk->place + AHEAD < fsk->correlations.count) {
        look_for_character(fsk);
    }
}

void fsk_take(struct fsk *fsk, const float *samples, size_t count)
{
    float decimated[BLOCK];
    for (size_t at = 0; at < count; at += BLOCK) {
        size_t given =
            decimate(&fsk->decimator, samples + at, min_size(BLOCK, count - at), decimated);
        for (size_t i = 0; i < given; i++) {
            take_sample(fsk, decimated[i]);
            fsk->last_sample = decimated[i];
        }
    }
}

void fsk_finish(struct fsk *fsk)
{
    int64_t end = (int64_t)((double)fsk->filter.taken * fsk->filter.step * BASEBAND_RATE);
    while (fsk->place + SAMPLES_A_BIT * 9 < end) {
        take_sample(fsk, fsk->last_sample);
    }
    hand_on(fsk);
}

double fsk_time(const struct fsk *fsk)
{
    return time_of((double)(fsk->burst.length > 0 ? fsk->first_place : fsk->place) - SEARCHED);
}
