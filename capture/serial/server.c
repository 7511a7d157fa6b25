#include "capture/serial/server.h"

#include "core/message.h"
#include "core/number.h"
#include "core/stop.h"

#include <ctype.h>
#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_CONNECT_MS = 5000, RECONNECT_MS = 1000, HANG_UP_MS = 500 };

#define FIRST_PAUSE (500 * MILLISECOND)
#define MAX_PAUSE (16 * SECOND)
#define STEADY_CONNECTION (5 * SECOND)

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

/*
 * Only a TCP keep-alive shows that a server has lost power, since we send nothing that could fail.
 */
static void enable_keepalive(int descriptor)
{
    static const int options[][3] = {{SOL_SOCKET, SO_KEEPALIVE, 1},
                                     {IPPROTO_TCP, TCP_KEEPIDLE, 10},
                                     {IPPROTO_TCP, TCP_KEEPINTVL, 5},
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
    struct pollfd watched[] = {{descriptor, POLLOUT, 0}, {stop_descriptor(), POLLIN, 0}};
    int error = ETIMEDOUT;
    if (poll(watched, COUNT(watched), timeout_ms) > 0 && watched[0].revents != 0) {
        getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
    }
    return error;
}

static int server_connect(const char *source, int timeout_ms, const char **why)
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
    return descriptor;
}

int server_open(struct server *server)
{
    const char *why = "";
    int descriptor = server_connect(server->address, FIRST_CONNECT_MS, &why);
    server->connected_at = timestamp_now();
    if (descriptor < 0) {
        message("cannot connect to %s: %s; check the address, and that the server takes one more "
                "client",
                server->address, why);
    }
    return descriptor;
}

static void back_off(struct server *server)
{
    server->pause = server->pause == 0 ? FIRST_PAUSE : time_sooner(2 * server->pause, MAX_PAUSE);
    server->next_attempt = timestamp_now() + server->pause;
}

int server_reopen(struct server *server)
{
    const char *why;
    if (timestamp_now() < server->next_attempt) {
        return -1;
    }
    int descriptor = server_connect(server->address, RECONNECT_MS, &why);
    server->connected_at = timestamp_now();
    if (descriptor < 0) {
        back_off(server);
    }
    return descriptor;
}

void server_lose(struct server *server)
{
    server->has_data = false;
    if (timestamp_now() - server->connected_at >= STEADY_CONNECTION) {
        server->pause = 0;
    } else {
        back_off(server);
    }
}

/* Whether the bytes look like a text message, and not like a frame of an ASCII protocol. */
static bool is_sentence(const uint8_t *bytes, size_t length)
{
    size_t letters = 0;
    for (size_t i = 0; i < length; i++) {
        letters += isalpha(bytes[i]) != 0;
    }
    return is_plain_text(bytes, length) && letters >= 4 && 2 * letters > length &&
           strchr("$#%@~!>?", bytes[0]) == NULL;
}

static void add_words(struct text *words, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (!isspace(bytes[i])) {
            text_ascii(words, bytes + i, 1);
        } else if (words->length > 0 && words->data[words->length - 1] != ' ') {
            text_char(words, ' ');
        }
    }
}

/* Reads the rest of the server's message, if it closes the connection and has sent only text. */
static bool read_refusal(int descriptor, struct text *words)
{
    uint8_t rest[1024];
    if (poll(&(struct pollfd){descriptor, POLLRDHUP, 0}, 1, HANG_UP_MS) <= 0) {
        return false;
    }
    ssize_t length = recv(descriptor, rest, sizeof rest, MSG_PEEK);
    if (length > 0 && !is_plain_text(rest, (size_t)length)) {
        return false;
    }
    add_words(words, rest, length > 0 ? (size_t)length : 0);
    text_cut(words, words->length - (words->length > 0 && words->data[words->length - 1] == ' '));
    return true;
}

bool server_sent_bus_data(struct server *server, int descriptor, const uint8_t *bytes,
                          size_t length)
{
    if (server->has_data) {
        return true;
    }
    char buffer[sizeof server->refusal];
    struct text words = TEXT_ON(buffer);
    add_words(&words, bytes, length);
    if (is_sentence(bytes, length) && read_refusal(descriptor, &words)) {
        if (strcmp(buffer, server->refusal) != 0) {
            message("%s says \"%s\" and hangs up; trying again, with longer and longer pauses",
                    server->address, buffer);
        }
        TEXT_COPY(server->refusal, buffer);
        return false;
    }
    if (length >= 3 && bytes[0] == 0xFF && bytes[1] >= 0xFB && bytes[1] <= 0xFE) {
        message("warning: %s speaks Telnet or RFC 2217, which changes the bytes; set its port to "
                "raw TCP",
                server->address);
    }
    server->has_data = true;
    server->refusal[0] = '\0';
    return true;
}
