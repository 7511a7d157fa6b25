#include "capture/serial/server.h"

#include "core/message.h"
#include "core/number.h"
#include "core/stop.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

static const char scheme[] = "tcp://";

struct name {
    char host[256];
    const char *port;
};

bool is_server(const char *source)
{
    return strncmp(source, scheme, strlen(scheme)) == 0;
}

static bool split(const char *source, struct name *name)
{
    const char *host = source + strlen(scheme);
    const char *colon = strrchr(host, ':');
    uint32_t port;
    if (colon == NULL || colon == host || !digits_parse_string(colon + 1, 10, &port) || port == 0 ||
        port > UINT16_MAX) {
        return false;
    }
    size_t brackets = host[0] == '[' && colon[-1] == ']';
    struct text text = TEXT_ON(name->host);
    text_append(&text, host + brackets, (size_t)(colon - host) - 2 * brackets);
    name->port = colon + 1;
    return true;
}

bool server_check(const char *source)
{
    struct name name;
    return split(source, &name) ||
           fail("'%s' is no address; write tcp://HOST:PORT, such as tcp://192.168.0.9:4001",
                source);
}

/* Only a probe shows that a server has lost power, since we send nothing that could fail. */
static void probe_when_idle(int descriptor)
{
    static const int options[][3] = {{SOL_SOCKET, SO_KEEPALIVE, 1},
                                     {IPPROTO_TCP, TCP_KEEPIDLE, 10},
                                     {IPPROTO_TCP, TCP_KEEPINTVL, 5},
                                     {IPPROTO_TCP, TCP_KEEPCNT, 3}};
    for (size_t i = 0; i < COUNT(options); i++) {
        setsockopt(descriptor, options[i][0], options[i][1], &options[i][2], sizeof(int));
    }
}

/* Gives 0 or an errno. */
static int connect_within(int descriptor, const struct addrinfo *address, int patience_ms)
{
    if (connect(descriptor, address->ai_addr, address->ai_addrlen) != 0 && errno != EINPROGRESS) {
        return errno;
    }
    struct pollfd watched[] = {{descriptor, POLLOUT, 0}, {stop_descriptor(), POLLIN, 0}};
    int error = ETIMEDOUT;
    if (poll(watched, COUNT(watched), patience_ms) > 0 && watched[0].revents != 0) {
        getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
    }
    return error;
}

int server_connect(const char *source, int patience_ms, const char **why)
{
    struct name name;
    struct addrinfo *addresses;
    int status = split(source, &name)
                     ? getaddrinfo(name.host, name.port,
                                   &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &addresses)
                     : EAI_NONAME;
    if (status != 0) {
        *why = gai_strerror(status);
        return -1;
    }
    int descriptor = -1;
    for (const struct addrinfo *address = addresses; address != NULL && descriptor < 0;
         address = address->ai_next) {
        descriptor = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
        int error = descriptor < 0 ? errno : connect_within(descriptor, address, patience_ms);
        if (error == 0) {
            probe_when_idle(descriptor);
        } else if (descriptor >= 0) {
            close(descriptor);
            descriptor = -1;
        }
        *why = strerror(error);
    }
    freeaddrinfo(addresses);
    return descriptor;
}
