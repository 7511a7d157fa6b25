#include "platform/wait.h"

#include "platform/windows/system.h"

void wait_for_any(struct watch *watched, size_t count, int wait_ms)
{
    HANDLE events[MAX_WATCHED];
    DWORD used = 0;
    for (size_t i = 0; i < count; i++) {
        events[used] = (HANDLE)watched[i].what;
        used += watched[i].what != NO_WAITABLE;
    }
    DWORD first = WaitForMultipleObjects(used, events, FALSE, (DWORD)wait_ms) - WAIT_OBJECT_0;
    for (size_t i = 0; i < count; i++) {
        HANDLE event = (HANDLE)watched[i].what;
        watched[i].is_ready =
            first < used && watched[i].what != NO_WAITABLE &&
            (event == events[first] || WaitForSingleObject(event, 0) == WAIT_OBJECT_0);
        watched[i].has_failed = false;
    }
}

waitable event_new(void)
{
    HANDLE event = CreateEventA(NULL, TRUE, FALSE, NULL);
    return event != NULL ? (waitable)event : fail_with_last_error();
}

void event_set(waitable event)
{
    SetEvent((HANDLE)event);
}

void event_free(waitable event)
{
    CloseHandle((HANDLE)event);
}
