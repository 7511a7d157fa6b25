/*
 * An importer runs until its file ends, so the second runs in a thread. The two take turns:
 * it offers one chunk and waits, and the first delivers that when its own time has come.
 */
#include "capture/two_lines.h"

#include "core/message.h"
#include "core/thread.h"

#include <string.h>

struct merge {
    char *const *paths;
    struct import_options options;
    const struct chunk_sink *sink;
    sem_t offered, taken;
    const struct chunk *offer; /* NULL once the second file has ended */
    bool unwanted, lacks_times, second_read;
};

static bool offer(void *context, const struct chunk *chunk)
{
    struct merge *merge = context;
    merge->offer = chunk;
    sem_post(&merge->offered);
    semaphore_await(&merge->taken);
    return !merge->unwanted;
}

static void *read_second(void *context)
{
    struct merge *merge = context;
    merge->second_read = import_file(merge->paths[1], &merge->options,
                                     &(struct chunk_sink){.context = merge, .take = offer});
    merge->offer = NULL;
    sem_post(&merge->offered);
    return NULL;
}

/* The line is named after its file. */
static void deliver(struct merge *merge, size_t index, struct chunk chunk)
{
    char buffer[LINE_NAME_SIZE];
    struct text line = TEXT_ON(buffer);
    const char *path = merge->paths[index];
    const char *name = basename(path);
    name = strcmp(name, basename(merge->paths[1 - index])) == 0 ? path : name;
    text_add_safely(&line, name);
    if (chunk.time == NO_TIME && !merge->unwanted) {
        message("%s has bytes without a time, so they cannot be put in order with the other "
                "line's; decode each file alone",
                path);
        merge->lacks_times = merge->unwanted = true;
    }
    chunk.line = chunk.flow != NULL ? chunk.line : buffer;
    /* Each of two captures of our own has heard one side, and framed it by itself. */
    bool is_framed = chunk.stored && !chunk_is_event(&chunk) && !chunk.in_search;
    chunk.kind = is_framed ? CHUNK_BYTES : chunk.kind;
    chunk.stored = chunk.stored && !is_framed;
    merge->unwanted = merge->unwanted || (chunk.kind != CHUNK_NO_REPLY &&
                                          !merge->sink->take(merge->sink->context, &chunk));
}

static void deliver_second_before(struct merge *merge, int64_t time)
{
    while (merge->offer != NULL && merge->offer->time < time) {
        deliver(merge, 1, *merge->offer);
        sem_post(&merge->taken);
        semaphore_await(&merge->offered);
    }
}

static bool take_first(void *context, const struct chunk *chunk)
{
    struct merge *merge = context;
    deliver_second_before(merge, chunk->time);
    deliver(merge, 0, *chunk);
    return !merge->unwanted;
}

bool import_two_lines(char *const paths[2], const struct import_options *options,
                      const struct chunk_sink *sink)
{
    struct merge merge = {.paths = paths, .options = *options, .sink = sink};
    pthread_t thread;
    merge.options.shows_progress = false;
    sem_init(&merge.offered, 0, 0);
    sem_init(&merge.taken, 0, 0);
    int error = thread_start(&thread, read_second, &merge);
    if (error != 0) {
        return fail("cannot start reading %s: %s", paths[1], strerror(error));
    }
    semaphore_await(&merge.offered);
    bool read =
        import_file(paths[0], options, &(struct chunk_sink){.context = &merge, .take = take_first});
    deliver_second_before(&merge, INT64_MAX);
    pthread_join(thread, NULL);
    return read && merge.second_read && !merge.lacks_times;
}
