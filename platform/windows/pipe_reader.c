#include "platform/windows/pipe_reader.h"

#include "core/message.h"
#include "platform/stop.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { MAX_DESCRIPTORS = 2048, BLOCK_SIZE = 1 << 16 };

/* The block belongs to the thread until it sets `filled`, and again once `emptied` is set. */
struct pipe_reader {
    HANDLE pipe, thread, emptied;
    waitable filled;
    atomic_bool is_ending;
    DWORD error; /* which has ended the reading; or 0 */
    DWORD at, length;
    char block[BLOCK_SIZE];
};

static struct pipe_reader *readers[MAX_DESCRIPTORS];

static DWORD WINAPI read_blocks(void *context)
{
    struct pipe_reader *reader = context;
    for (bool goes_on = true; goes_on && !reader->is_ending;) {
        reader->at = 0;
        if (!ReadFile(reader->pipe, reader->block, BLOCK_SIZE, &reader->length, NULL)) {
            reader->error = GetLastError() != ERROR_MORE_DATA ? GetLastError() : 0;
        } else if (reader->length == 0 && !PeekNamedPipe(reader->pipe, NULL, 0, NULL, NULL, NULL)) {
            reader->error = ERROR_HANDLE_EOF;
        }
        goes_on = reader->error == 0;
        if (reader->length > 0 || !goes_on) {
            event_set(reader->filled);
            WaitForSingleObject(reader->emptied, INFINITE);
        }
    }
    return 0;
}

struct pipe_reader *pipe_reader_of(int descriptor)
{
    if (descriptor >= MAX_DESCRIPTORS) {
        return NULL;
    }
    if (readers[descriptor] == NULL && GetFileType(handle_of(descriptor)) != FILE_TYPE_DISK) {
        struct pipe_reader *reader = readers[descriptor] = allocate(1, sizeof *reader);
        reader->pipe = handle_of(descriptor);
        reader->filled = event_new();
        reader->emptied = CreateEventA(NULL, FALSE, FALSE, NULL);
        reader->thread = CreateThread(NULL, 0, read_blocks, reader, 0, NULL);
    }
    return readers[descriptor];
}

bool pipe_reader_await(struct pipe_reader *reader, int wait_ms)
{
    struct watch watched[] = {{.what = reader->filled}, {.what = stop_event()}};
    wait_for_any(watched, COUNT(watched), wait_ms);
    return watched[0].is_ready;
}

ptrdiff_t pipe_reader_take(struct pipe_reader *reader, void *bytes, size_t capacity)
{
    WaitForSingleObject((HANDLE)reader->filled, INFINITE);
    if (reader->error != 0) {
        SetLastError(reader->error);
        bool is_end = reader->error == ERROR_BROKEN_PIPE || reader->error == ERROR_HANDLE_EOF ||
                      reader->error == ERROR_PIPE_NOT_CONNECTED ||
                      reader->error == ERROR_OPERATION_ABORTED;
        return is_end ? 0 : fail_with_last_error();
    }
    DWORD length = (DWORD)min_size(capacity, reader->length - reader->at);
    memcpy(bytes, reader->block + reader->at, length);
    reader->at += length;
    if (reader->at == reader->length) {
        ResetEvent((HANDLE)reader->filled);
        SetEvent(reader->emptied);
    }
    return length;
}

/* A thread whose read cannot be cancelled keeps its memory until the program ends. */
void pipe_reader_end(int descriptor)
{
    enum { ATTEMPTS = 20, ATTEMPT_MS = 10 };
    struct pipe_reader *reader = descriptor < MAX_DESCRIPTORS ? readers[descriptor] : NULL;
    if (reader == NULL) {
        return;
    }
    readers[descriptor] = NULL;
    reader->is_ending = true;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        SetEvent(reader->emptied);
        CancelSynchronousIo(reader->thread);
        if (WaitForSingleObject(reader->thread, ATTEMPT_MS) == WAIT_OBJECT_0) {
            CloseHandle(reader->thread);
            CloseHandle(reader->emptied);
            event_free(reader->filled);
            free(reader);
            return;
        }
    }
}
