#include "capture/queue.h"
#include "tests/unit/unit.h"

#include <string.h>

TEST(chunks_come_out_as_they_went_in_around_the_ring)
{
    struct queue *queue = queue_new(8192);
    uint64_t seed = 7;
    uint8_t bytes[300];
    int64_t put = 0;
    int64_t got = 0;
    while (got < 5000) {
        memset(bytes, (uint8_t)put, sizeof bytes);
        struct chunk chunk = {.line = "a",
                              .time = put,
                              .bytes = bytes,
                              .marks = put % 3 == 0 ? bytes : NULL,
                              .length = 1 + (size_t)put % 300};
        if (random_below(&seed, 5) > 1) {
            put += queue_put(queue, &chunk);
        } else if (queue_get(queue, &chunk, 0) == QUEUE_CHUNK) {
            memset(bytes, (uint8_t)got, sizeof bytes);
            assert_int_equal(chunk.time, got);
            assert_int_equal(chunk.length, 1 + got % 300);
            assert_memory_equal(chunk.bytes, bytes, chunk.length);
            assert_int_equal(chunk.marks != NULL, got++ % 3 == 0);
        }
    }
    queue_free(queue);
}

TEST(a_full_queue_refuses_bytes_but_takes_an_event_and_drains_after_closing)
{
    struct queue *queue = queue_new(8192);
    struct chunk chunk = {.line = "a", .bytes = (const uint8_t *)"x", .length = 1};
    int count = 0;
    while (queue_put(queue, &chunk)) {
        count++;
    }
    assert_true(queue_put(queue, &(struct chunk){.kind = CHUNK_DROPPED, .line = "a", .count = 9}));
    queue_close(queue);
    for (int i = 0; i <= count; i++) {
        assert_int_equal(queue_get(queue, &chunk, NO_TIME), QUEUE_CHUNK);
    }
    assert_int_equal(chunk.count, 9);
    assert_int_equal(queue_get(queue, &chunk, NO_TIME), QUEUE_CLOSED);
    queue_free(queue);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chunks_come_out_as_they_went_in_around_the_ring),
        cmocka_unit_test(a_full_queue_refuses_bytes_but_takes_an_event_and_drains_after_closing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
