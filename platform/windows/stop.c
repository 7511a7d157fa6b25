#include "platform/stop.h"

#include "core/message.h"
#include "platform/windows/system.h"

#include <stdatomic.h>

static atomic_bool requested;
static waitable event = NO_WAITABLE;
static HANDLE main_thread;

void stop_request(void)
{
    requested = true;
    event_set(event);
}

static DWORD WINAPI interrupt_each_second(void *unused)
{
    (void)unused;
    while (WaitForSingleObject(main_thread, 1000) == WAIT_TIMEOUT) {
        CancelSynchronousIo(main_thread);
    }
    return 0;
}

void stop_as_if_interrupted(void)
{
    static atomic_flag is_interrupting = ATOMIC_FLAG_INIT;
    stop_request();
    if (!atomic_flag_test_and_set(&is_interrupting)) {
        CloseHandle(CreateThread(NULL, 0, interrupt_each_second, NULL, 0, NULL));
    }
}

/* It runs in a thread of its own. After a closed window, its return would end the process. */
static BOOL WINAPI on_console_event(DWORD kind)
{
    stop_as_if_interrupted();
    if (kind != CTRL_C_EVENT && kind != CTRL_BREAK_EVENT) {
        WaitForSingleObject(main_thread, INFINITE);
    }
    return TRUE;
}

bool stop_on_signals(void)
{
    event = event_new();
    main_thread = OpenThread(SYNCHRONIZE | THREAD_TERMINATE, FALSE, GetCurrentThreadId());
    return (event != NO_WAITABLE && main_thread != NULL &&
            SetConsoleCtrlHandler(on_console_event, TRUE)) ||
           fail("cannot prepare for Ctrl-C: %s", words_for_error(GetLastError()));
}

bool stop_requested(void)
{
    return requested;
}

/* Wireshark, which is the parent that matters, ends its helpers through a job object. */
void stop_when_parent_ends(void)
{
}

waitable stop_event(void)
{
    return event;
}
