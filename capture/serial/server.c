#include "capture/serial/server.h"

#include "core/message.h"
#include "core/number.h"

#include <ctype.h>
#include <string.h>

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

static bool server_connect(struct server *server, int timeout_ms, const char **why)
{
    struct name name;
    bool is_open = split(server->address, &name) &&
                   connection_open(&server->connection, name.host, name.port, timeout_ms, why);
    server->connected_at = timestamp_now();
    return is_open;
}

bool server_open(struct server *server)
{
    const char *why = "";
    return server_connect(server, FIRST_CONNECT_MS, &why) ||
           fail("cannot connect to %s: %s; check the address, and that the server takes one more "
                "client",
                server->address, why);
}

static void back_off(struct server *server)
{
    server->pause = server->pause == 0 ? FIRST_PAUSE : time_sooner(2 * server->pause, MAX_PAUSE);
    server->next_attempt = timestamp_now() + server->pause;
}

bool server_reopen(struct server *server)
{
    const char *why;
    if (timestamp_now() < server->next_attempt) {
        return false;
    }
    bool is_open = server_connect(server, RECONNECT_MS, &why);
    if (!is_open) {
        back_off(server);
    }
    return is_open;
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
static bool read_refusal(const struct connection *connection, struct text *words)
{
    uint8_t rest[1024];
    if (!connection_hangs_up(connection, HANG_UP_MS)) {
        return false;
    }
    ptrdiff_t length = connection_read(connection, rest, sizeof rest, true);
    if (length > 0 && !is_plain_text(rest, (size_t)length)) {
        return false;
    }
    add_words(words, rest, length > 0 ? (size_t)length : 0);
    text_cut(words, words->length - (words->length > 0 && words->data[words->length - 1] == ' '));
    return true;
}

/* False, after a message, if the bytes were the server's refusal text. */
static bool is_bus_data(struct server *server, const uint8_t *bytes, size_t length)
{
    if (server->has_data) {
        return true;
    }
    char buffer[sizeof server->refusal];
    struct text words = TEXT_ON(buffer);
    add_words(&words, bytes, length);
    if (is_sentence(bytes, length) && read_refusal(&server->connection, &words)) {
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

ptrdiff_t server_read(struct server *server, uint8_t *bytes, size_t capacity)
{
    ptrdiff_t got = connection_read(&server->connection, bytes, capacity, false);
    return got <= 0 || is_bus_data(server, bytes, (size_t)got) ? got : -1;
}
