#include "platform/network.h"

#include "platform/stop.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <unistd.h>

size_t ip_address_parse(const char *text, uint8_t address[16])
{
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

static void enable_keepalive(int descriptor)
{
    static const int options[][3] = {{SOL_SOCKET, SO_KEEPALIVE, 1},
                                     {IPPROTO_TCP, TCP_KEEPIDLE, KEEPALIVE_IDLE_S},
                                     {IPPROTO_TCP, TCP_KEEPINTVL, KEEPALIVE_INTERVAL_S},
                                     {IPPROTO_TCP, TCP_KEEPCNT, 3}};
    for (size_t i = 0; i < COUNT(options); i++) {
        setsockopt(descriptor, options[i][0], options[i][1], &options[i][2], sizeof(int));
    }
}

/* Returns 0 or an errno. */
static int connect_within(int descriptor, const struct addrinfo *address, int timeout_ms)
{
    if (connect(descriptor, address->ai_addr, address->ai_addrlen) != 0 && errno != EINPROGRESS) {
        return errno;
    }
    struct pollfd watched[] = {{descriptor, POLLOUT, 0}, {(int)stop_event(), POLLIN, 0}};
    int error = ETIMEDOUT;
    if (poll(watched, COUNT(watched), timeout_ms) > 0 && watched[0].revents != 0) {
        getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
    }
    return error;
}

bool connection_open(struct connection *connection, const char *host, const char *port,
                     int timeout_ms, const char **why)
{
    struct addrinfo *addresses;
    int status =
        getaddrinfo(host, port, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &addresses);
    if (status != 0) {
        *why = gai_strerror(status);
        return false;
    }
    int descriptor = -1;
    for (const struct addrinfo *address = addresses; address != NULL && descriptor < 0;
         address = address->ai_next) {
        descriptor = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
        int error = descriptor < 0 ? errno : connect_within(descriptor, address, timeout_ms);
        if (error == 0) {
            enable_keepalive(descriptor);
        } else if (descriptor >= 0) {
            close(descriptor);
            descriptor = -1;
        }
        *why = strerror(error);
    }
    freeaddrinfo(addresses);
    *connection = (struct connection){descriptor, descriptor};
    return descriptor >= 0;
}

void connection_close(struct connection *connection)
{
    close((int)connection->socket);
    connection->event = NO_WAITABLE;
}

ptrdiff_t connection_read(const struct connection *connection, uint8_t *bytes, size_t capacity,
                          bool is_peek)
{
    ssize_t got = recv((int)connection->socket, bytes, capacity, is_peek ? MSG_PEEK : 0);
    return got > 0 ? got : got < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : -1;
}

bool connection_hangs_up(const struct connection *connection, int wait_ms)
{
    return poll(&(struct pollfd){(int)connection->socket, POLLRDHUP, 0}, 1, wait_ms) > 0;
}
