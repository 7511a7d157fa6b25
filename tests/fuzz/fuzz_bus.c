/* Framers and dissectors, with all four properties. Two bytes choose the protocol and the reads. */
#include "tests/fuzz/harness.h"
#include "tests/property/traffic.h"

enum { MAX_INPUT_LENGTH = 4096, HEALTHY_BYTES = 1200 };

static struct run whole, pieces;
static uint8_t line[2 * MAX_INPUT_LENGTH];

static void decode(struct run *run, const struct protocol *protocol, const struct setup *setup,
                   size_t length, size_t read_size, int64_t byte_time)
{
    run_start(run, protocol, setup, length);
    for (size_t at = 0; at < length; at += read_size) {
        struct chunk chunk = {.line = "",
                              .time = (int64_t)at * byte_time,
                              .bytes = line + at,
                              .length = min_size(read_size, length - at)};
        decoder_take(run->decoder, &chunk);
    }
    run_finish(run);
    REQUIRE(run->length == length && memcmp(run->bytes, line, length) == 0);
}

/* Gives the length of the last frame. */
static size_t add_healthy_traffic(const char *protocol, size_t *length)
{
    uint64_t seed = 1;
    for (size_t enough = *length + HEALTHY_BYTES;;) {
        struct exchange exchange;
        make_exchange(protocol, &seed, &exchange);
        for (const struct test_frame *frame = exchange.frames;
             frame < exchange.frames + exchange.count; frame++) {
            memcpy(line + *length, frame->bytes, frame->length);
            *length += frame->length;
            if (*length >= enough && !frame->weak) {
                return frame->length;
            }
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 3 || size > MAX_INPUT_LENGTH) {
        return 0;
    }
    size_t choice = data[0] % (protocol_count + 1);
    const struct protocol *protocol = choice < protocol_count ? protocols[choice] : NULL;
    const struct setup *setup = harness_setup(data[1] % 4);
    size_t length = size - 2;
    memcpy(line, data + 2, length);
    bool recovers =
        protocol != NULL && protocol->settings.baud != 0 && data[1] == 0xF0 && size % 8 == 1;
    size_t last = recovers ? add_healthy_traffic(protocol->name, &length) : 0;

    size_t read_size = 1U + data[1] / 4U;
    /* Silences end damage, so reads can be compared only without them. Few inputs take both runs.
     */
    if (!recovers && size % 8 != 1) {
        decode(&pieces, protocol, setup, length, read_size, 9 * MILLISECOND);
        return 0;
    }
    decode(&whole, protocol, setup, length, length, 0);
    REQUIRE(!recovers || (whole.count > 1 && whole.ends[whole.count - 2] == length - last));
    decode(&pieces, protocol, setup, length, read_size, 0);
    if (protocol != NULL && !protocol->datagrams) {
        REQUIRE(whole.count == pieces.count &&
                memcmp(whole.ends, pieces.ends, whole.count * sizeof(size_t)) == 0);
    }
    return 0;
}
