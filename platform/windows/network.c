#include "platform/network.h"

#include "platform/stop.h"
#include "platform/windows/system.h"

#include <mstcpip.h>
#include <ws2tcpip.h>

static void start_winsock(void)
{
    static bool is_started;
    WSADATA about;
    is_started = is_started || WSAStartup(MAKEWORD(2, 2), &about) == 0;
}

size_t ip_address_parse(const char *text, uint8_t address[16])
{
    start_winsock();
    return inet_pton(AF_INET, text, address) == 1    ? 4
           : inet_pton(AF_INET6, text, address) == 1 ? 16
                                                     : 0;
}

void text_ipv6(struct text *text, const uint8_t address[16])
{
    char characters[INET6_ADDRSTRLEN] = "";
    inet_ntop(AF_INET6, address, characters, sizeof characters);
    text_add(text, characters);
}

/* From now on the event is set by these, also by those that have happened and still hold. */
static void listen_for(const struct connection *connection, long happenings)
{
    WSAResetEvent((WSAEVENT)connection->event);
    WSAEventSelect((SOCKET)connection->socket, (WSAEVENT)connection->event, happenings);
}

/* Returns 0 or an error. */
static int connect_within(const struct connection *connection, const struct addrinfo *address,
                          int timeout_ms)
{
    SOCKET socket = (SOCKET)connection->socket;
    listen_for(connection, FD_CONNECT);
    if (connect(socket, address->ai_addr, (int)address->ai_addrlen) == 0) {
        return 0;
    }
    if (WSAGetLastError() != WSAEWOULDBLOCK) {
        return WSAGetLastError();
    }
    struct watch watched[] = {{.what = connection->event}, {.what = stop_event()}};
    WSANETWORKEVENTS happened;
    wait_for_any(watched, COUNT(watched), timeout_ms);
    return watched[0].is_ready && WSAEnumNetworkEvents(socket, NULL, &happened) == 0
               ? happened.iErrorCode[FD_CONNECT_BIT]
               : WSAETIMEDOUT;
}

bool connection_open(struct connection *connection, const char *host, const char *port,
                     int timeout_ms, const char **why)
{
    struct addrinfo *addresses = NULL;
    start_winsock();
    int error = getaddrinfo(host, port, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &addresses);
    connection->event = NO_WAITABLE;
    for (const struct addrinfo *address = addresses;
         address != NULL && connection->event == NO_WAITABLE; address = address->ai_next) {
        *connection =
            (struct connection){(intptr_t)socket(address->ai_family, SOCK_STREAM, 0), event_new()};
        error = connect_within(connection, address, timeout_ms);
        if (error != 0) {
            connection_close(connection);
        }
    }
    if (addresses != NULL) {
        freeaddrinfo(addresses);
    }
    *why = words_for_error((DWORD)error);
    if (connection->event != NO_WAITABLE) {
        struct tcp_keepalive keepalive = {1, 1000 * KEEPALIVE_IDLE_S, 1000 * KEEPALIVE_INTERVAL_S};
        WSAIoctl((SOCKET)connection->socket, SIO_KEEPALIVE_VALS, &keepalive, sizeof keepalive, NULL,
                 0, &(DWORD){0}, NULL, NULL);
        listen_for(connection, FD_READ | FD_CLOSE);
    }
    return connection->event != NO_WAITABLE;
}

void connection_close(struct connection *connection)
{
    closesocket((SOCKET)connection->socket);
    event_free(connection->event);
    connection->event = NO_WAITABLE;
}

/* The end is signalled only once, so the event stays set until a read finds nothing. */
ptrdiff_t connection_read(const struct connection *connection, uint8_t *bytes, size_t capacity,
                          bool is_peek)
{
    WSAResetEvent((WSAEVENT)connection->event);
    int got =
        recv((SOCKET)connection->socket, (char *)bytes, (int)capacity, is_peek ? MSG_PEEK : 0);
    if (got < 0 && WSAGetLastError() == WSAEWOULDBLOCK) {
        return 0;
    }
    event_set(connection->event);
    return got > 0 ? got : -1;
}

bool connection_hangs_up(const struct connection *connection, int wait_ms)
{
    enum { STEP_MS = 10 };
    WSANETWORKEVENTS happened = {0};
    for (int waited = 0; waited < wait_ms && (happened.lNetworkEvents & FD_CLOSE) == 0;
         waited += STEP_MS) {
        Sleep(STEP_MS);
        WSAEnumNetworkEvents((SOCKET)connection->socket, NULL, &happened);
    }
    return (happened.lNetworkEvents & FD_CLOSE) != 0;
}
