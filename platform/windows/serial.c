/*
 * This calls Win32 and not libserialport, which on Windows throws away the line errors that
 * ClearCommError() reports, and keeps a port's old RTS and flow control when it opens it.
 */
#include "platform/serial.h"

#include "core/chunk.h"
#include "core/message.h"
#include "platform/names.h"
#include "platform/port_list.h"
#include "platform/windows/device_names.h"
#include "platform/windows/system.h"

#include <stdio.h>
#include <stdlib.h>

/* Some drivers do not end a read when the adapter is unplugged, so an idle one ends by itself. */
enum { PROBE_MS = 250, DRIVER_BUFFER_SIZE = 1 << 16, RATE_TOLERANCE_PERCENT = 2 };

struct serial {
    const char *path;
    char device[300];
    struct line_settings settings;
    HANDLE handle; /* NULL while closed */
    HANDLE claim;  /* a named object, by which a second fieldtap knows of this one */
    OVERLAPPED reading;
    uint8_t first_byte; /* the one that `reading` waits for */
    bool is_reading;
    uint8_t unassigned_marks;
    bool wait_reported;
};

void text_serial_name(struct text *text, const char *path)
{
    if (port_number_of(path) != 0) {
        text_format(text, "COM%u", port_number_of(path));
    } else {
        text_add_safely(text, path_name(path));
    }
}

/* Windows gives a port to one program only, so there is no opening it even if it is busy. */
struct serial *serial_new(const char *path, bool even_if_busy)
{
    (void)even_if_busy;
    struct serial *port = allocate(1, sizeof *port);
    struct text device = TEXT_ON(port->device);
    port->path = path;
    port->reading.hEvent = (HANDLE)event_new();
    text_add(&device, "\\\\.\\");
    text_serial_name(&device, path);
    return port;
}

void serial_free(struct serial *port)
{
    if (port != NULL) {
        CloseHandle(port->reading.hEvent);
        CloseHandle(port->claim);
    }
    free(port);
}

void text_serial_library(struct text *text)
{
    (void)text;
}

static const char *name_of_claim(const struct serial *port, char name[MAX_PATH])
{
    snprintf(name, MAX_PATH, "Global\\fieldtap-%.200s", path_name(port->device));
    return name;
}

bool serial_is_free(const struct serial *port)
{
    char name[MAX_PATH];
    HANDLE claim = OpenMutexA(SYNCHRONIZE, FALSE, name_of_claim(port, name));
    if (claim == NULL) {
        return true;
    }
    CloseHandle(claim);
    return fail("%s is in use: another fieldtap has it open. Stop that one, or follow a file that "
                "it writes",
                port->path);
}

/*
 * The settings are made from nothing, since the old ones may have RTS or flow control on. DTR stays
 * up, as on Linux, because some modems draw their power from it.
 */
static bool set_line(const struct serial *port)
{
    const struct line_mode *mode = &port->settings.mode;
    DCB line = {.DCBlength = sizeof line,
                .BaudRate = (DWORD)port->settings.baud,
                .fBinary = TRUE,
                .fParity = mode->parity != 'N',
                .fDtrControl = DTR_CONTROL_ENABLE,
                .fRtsControl = RTS_CONTROL_DISABLE,
                .ByteSize = (BYTE)mode->data_bits,
                .Parity = mode->parity == 'E'   ? EVENPARITY
                          : mode->parity == 'O' ? ODDPARITY
                                                : NOPARITY,
                .StopBits = mode->stop_bits == 1   ? ONESTOPBIT
                            : mode->data_bits == 5 ? ONE5STOPBITS
                                                   : TWOSTOPBITS,
                .XonChar = 0x11,
                .XoffChar = 0x13};
    return SetCommState(port->handle, &line);
}

/* The rate that the driver says it has chosen, if that is too far off; or 0. */
static int other_rate(const struct serial *port)
{
    DCB line = {.DCBlength = sizeof line};
    int64_t asked = port->settings.baud;
    bool differs = GetCommState(port->handle, &line) &&
                   100 * llabs(line.BaudRate - asked) > asked * RATE_TOLERANCE_PERCENT;
    return differs ? (int)line.BaudRate : 0;
}

static void start_reading(struct serial *port)
{
    port->is_reading = ReadFile(port->handle, &port->first_byte, 1, NULL, &port->reading) ||
                       GetLastError() == ERROR_IO_PENDING;
    if (!port->is_reading) {
        SetEvent(port->reading.hEvent); /* so that serial_read() is called, and reports the loss */
    }
}

static void stop_reading(struct serial *port)
{
    if (port->is_reading) {
        CancelIoEx(port->handle, &port->reading);
        GetOverlappedResult(port->handle, &port->reading, &(DWORD){0}, TRUE);
    }
    port->is_reading = false;
}

void serial_discard_input(struct serial *port)
{
    stop_reading(port);
    PurgeComm(port->handle, PURGE_RXCLEAR);
    ClearCommError(port->handle, &(DWORD){0}, NULL);
    port->unassigned_marks = 0;
    start_reading(port);
}

/* Returns 0 or an error. The driver may have raised RTS, so the first call drops it. */
static DWORD open_device(struct serial *port)
{
    HANDLE handle =
        CreateFileA(port->device, GENERIC_READ, 0, NULL, OPEN_EXISTING, FILE_FLAG_OVERLAPPED, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        return GetLastError();
    }
    port->handle = handle;
    if (!set_line(port) ||
        !SetCommTimeouts(handle, &(COMMTIMEOUTS){.ReadTotalTimeoutConstant = PROBE_MS})) {
        DWORD error = GetLastError();
        serial_close(port);
        return error != 0 ? error : ERROR_INVALID_PARAMETER;
    }
    SetupComm(handle, DRIVER_BUFFER_SIZE, DRIVER_BUFFER_SIZE);
    serial_discard_input(port);
    return 0;
}

static bool is_busy(DWORD error)
{
    return error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION || error == ERROR_BUSY;
}

static bool explain_failure(const struct serial *port, DWORD error)
{
    if (is_busy(error)) {
        message(
            "%s is in use: another program has it open, and Windows gives a port to only one. To "
            "watch that program through a USB adapter, install USBPcap and run:",
            port->path);
        message("  %s", USB_PIPE);
        return fail("Or tap the line with a second adapter");
    }
    if (error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND) {
        char buffer[1024];
        struct text ports = TEXT_ON(buffer);
        port_list_names(&ports);
        return fail("there is no port %s; %s%s", port->path,
                    ports.length > 0 ? "these exist: "
                                     : "none was found: is the adapter plugged in?",
                    ports.data);
    }
    return fail("cannot open %s at %d baud: %s; check the port with 'fieldtap list ports'",
                port->path, port->settings.baud, words_for_error(error));
}

bool serial_open(struct serial *port, const struct line_settings *settings)
{
    char name[MAX_PATH];
    enum file_kind kind = path_status(port->path).kind;
    if (kind == FILE_REGULAR || kind == FILE_FOLDER) {
        return fail("%s is not a serial port; a file is read with 'fieldtap decode'", port->path);
    }
    port->settings = *settings;
    DWORD error = open_device(port);
    if (error != 0) {
        return explain_failure(port, error);
    }
    port->claim = CreateMutexA(NULL, FALSE, name_of_claim(port, name));
    int rate = other_rate(port);
    if (rate != 0) {
        message("warning: %s runs at %d baud, not %d; expect errors, and use an adapter that can "
                "make this rate",
                port->path, rate, settings->baud);
    }
    return true;
}

waitable serial_waitable(const struct serial *port)
{
    return port->handle != NULL ? (waitable)port->reading.hEvent : NO_WAITABLE;
}

bool serial_change(struct serial *port, const struct line_settings *settings)
{
    port->settings = *settings;
    return port->handle == NULL || (set_line(port) && other_rate(port) == 0);
}

static uint8_t marks_of(DWORD errors)
{
    return (uint8_t)(((errors & CE_RXPARITY) != 0 ? MARK_PARITY : 0) |
                     ((errors & CE_FRAME) != 0 ? MARK_FRAMING : 0) |
                     ((errors & CE_BREAK) != 0 ? MARK_BREAK : 0) |
                     ((errors & (CE_OVERRUN | CE_RXOVER)) != 0 ? MARK_OVERRUN : 0));
}

/*
 * Windows does not say which byte of a read was bad. The mark goes to the last, or for a break to
 * the last 00. IOCTL_SERIAL_LSRMST_INSERT would tell, but a driver that accepts it and does not
 * escape the data would make us lose bytes.
 */
static void assign_marks(struct serial *port, const uint8_t *bytes, uint8_t *marks, size_t length)
{
    const uint8_t *zero =
        (port->unassigned_marks & MARK_BREAK) != 0 ? memrchr(bytes, 0, length) : NULL;
    memset(marks, 0, length);
    marks[zero != NULL ? (size_t)(zero - bytes) : length - 1] = port->unassigned_marks;
    port->unassigned_marks = 0;
}

/* A read of one byte is always waiting. Once that has come, the rest is in the driver's buffer. */
ptrdiff_t serial_read(struct serial *port, uint8_t *bytes, uint8_t *marks, size_t capacity)
{
    DWORD first = 0;
    DWORD rest = 0;
    DWORD errors = 0;
    COMSTAT status = {0};
    /* Windows calls a read that has timed out a success, and wine a failure. */
    if (!port->is_reading || (!GetOverlappedResult(port->handle, &port->reading, &first, FALSE) &&
                              GetLastError() != ERROR_TIMEOUT)) {
        return port->is_reading && GetLastError() == ERROR_IO_INCOMPLETE ? 0 : -1;
    }
    port->is_reading = false;
    bytes[0] = port->first_byte;
    bool is_there = ClearCommError(port->handle, &errors, &status);
    DWORD wanted = (DWORD)min_size(status.cbInQue, capacity - first);
    if (is_there && wanted > 0) {
        is_there = (ReadFile(port->handle, bytes + first, wanted, NULL, &port->reading) ||
                    GetLastError() == ERROR_IO_PENDING) &&
                   GetOverlappedResult(port->handle, &port->reading, &rest, TRUE);
    }
    port->unassigned_marks |= marks_of(errors);
    if (first + rest > 0) {
        assign_marks(port, bytes, marks, first + rest);
    }
    if (is_there) {
        start_reading(port);
    } else {
        SetEvent(port->reading.hEvent);
    }
    return first + rest;
}

/* The old settings are not put back, since they may have RTS on. */
void serial_close(struct serial *port)
{
    if (port->handle != NULL) {
        stop_reading(port);
        CloseHandle(port->handle);
    }
    port->handle = NULL;
}

void serial_lose(struct serial *port)
{
    serial_close(port);
    port->wait_reported = false;
}

/* Windows keeps a COM number for each adapter: by its serial number, or else by its USB position.
 */
bool serial_can_return(const struct serial *port)
{
    (void)port;
    return true;
}

bool serial_reopen(struct serial *port)
{
    DWORD error = open_device(port);
    if (is_busy(error) && !port->wait_reported) {
        message("%s cannot be opened again yet, and another program may have it; waiting until it "
                "is free",
                port->path);
        port->wait_reported = true;
    }
    return error == 0;
}
