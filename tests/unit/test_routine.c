/* The short path for routine exchanges must give the same diagnosis as the full one. */
#include "analysis/decoding/decoder.h"
#include "analysis/diagnosis/statistics.h"
#include "dissectors/modbus/frame.h"
#include "tests/unit/unit.h"

enum { SEEDS = 120, EXCHANGES = 300, EXCHANGES_A_FAULT = 50 };

enum fault { SILENCE, OUTAGE, DAMAGE, LATE_REPLY, SECOND_REPLY, ECHO, STRAY_BYTE, RETRY, FAULTS };

struct comparison {
    struct decoder *decoder;
    struct statistics *short_path, *full_path;
    bool has_two_lines;
};

static void note_both(void *context, const struct record *record)
{
    static struct record copy;
    struct comparison *comparison = context;
    statistics_note(comparison->short_path, record);
    /* An empty reason tells nothing, but a request that has one is never routine. */
    copy = *record;
    copy.role.why_no_reply = "";
    statistics_note(comparison->full_path, &copy);
}

static void send_bytes(struct comparison *comparison, bool is_reply, int64_t time,
                       const uint8_t *bytes, size_t length)
{
    decoder_take(comparison->decoder,
                 &(struct chunk){.line = is_reply && comparison->has_two_lines ? "rx" : "tx",
                                 .time = time,
                                 .bytes = bytes,
                                 .length = length});
}

static void add_crc(uint8_t *frame, size_t length)
{
    uint16_t crc = modbus_crc(frame, length - 2);
    frame[length - 2] = (uint8_t)crc;
    frame[length - 1] = (uint8_t)(crc >> 8);
}

/* A Modbus read of one register. It is healthy if `fault` is FAULTS. */
static void send_exchange(struct comparison *comparison, int64_t time, uint8_t address,
                          enum fault fault, int64_t latency)
{
    uint8_t request[8] = {address, 3, 0, 0, 0, 1};
    uint8_t reply[7] = {address, 3, 2, 0, 42};
    add_crc(request, sizeof request);
    add_crc(reply, sizeof reply);
    reply[4] ^= fault == DAMAGE;
    send_bytes(comparison, false, time, request, sizeof request);
    if (fault == ECHO || fault == RETRY) {
        time += (fault == ECHO ? 2 : 300) * MILLISECOND;
        send_bytes(comparison, false, time, request, sizeof request);
    }
    if (fault == STRAY_BYTE) {
        send_bytes(comparison, true, time + latency / 2, (const uint8_t[]){0}, 1);
    }
    time += fault == LATE_REPLY ? 800 * MILLISECOND : latency;
    int replies = fault == SECOND_REPLY ? 2 : fault != SILENCE && fault != OUTAGE;
    for (int i = 0; i < replies; i++) {
        send_bytes(comparison, true, time + i * latency, reply, sizeof reply);
    }
}

static void send_traffic(struct comparison *comparison, uint64_t seed)
{
    enum fault kind = (enum fault)(seed % FAULTS);
    size_t devices = 1 + random_below(&seed, 6);
    size_t faults_left = 0;
    for (size_t n = 0; n < EXCHANGES; n++) {
        if (n == EXCHANGES / 2 || random_below(&seed, EXCHANGES_A_FAULT) == 0) {
            faults_left = kind == OUTAGE ? 3 * devices : 1;
        }
        send_exchange(comparison, (int64_t)(1 + n) * SECOND, (uint8_t)(1 + n % devices),
                      faults_left > 0 ? kind : FAULTS,
                      (int64_t)(30 + random_below(&seed, 20)) * MILLISECOND);
        faults_left -= faults_left > 0;
    }
}

static void assert_same_diagnosis(const struct diagnosis *a, const struct diagnosis *b)
{
    assert_string_equal(a->reason, b->reason);
    assert_int_equal(a->cause_count, b->cause_count);
    for (size_t i = 0; i < a->cause_count; i++) {
        assert_string_equal(a->causes[i].text, b->causes[i].text);
        assert_string_equal(a->causes[i].evidence, b->causes[i].evidence);
    }
    for (size_t i = 0; i < a->device_count; i++) {
        const struct listed_device *device = &a->devices[i];
        assert_memory_equal(device->outcomes, b->devices[i].outcomes, sizeof device->outcomes);
        assert_memory_equal(device->lane, b->devices[i].lane, sizeof device->lane);
    }
}

TEST(the_short_path_gives_the_same_diagnosis)
{
    struct setup setup = {.catalog = catalog_new()};
    size_t faulty = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        struct comparison comparison = {
            .short_path = statistics_new((struct line_settings){0}, false),
            .full_path = statistics_new((struct line_settings){0}, false),
            .has_two_lines = seed >= SEEDS / 2};
        comparison.decoder = decoder_new(&(struct decoder_setup){
            .dissectors = &setup, .context = &comparison, .deliver = note_both});
        send_traffic(&comparison, seed);
        decoder_finish(comparison.decoder);
        const struct diagnosis *diagnosis = statistics_finish(comparison.short_path, true);
        assert_true(diagnosis->frames > EXCHANGES);
        assert_same_diagnosis(diagnosis, statistics_finish(comparison.full_path, true));
        faulty += diagnosis->verdict == VERDICT_FAULTY;
        decoder_free(comparison.decoder);
        statistics_free(comparison.short_path);
        statistics_free(comparison.full_path);
    }
    assert_true(faulty > SEEDS / 2);
    catalog_free(setup.catalog);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_short_path_gives_the_same_diagnosis)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
