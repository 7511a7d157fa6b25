#include "capture/packets/pcapng_file.h"

#include "capture/ahead.h"
#include "capture/network/network.h"
#include "capture/packets/packets.h"
#include "core/cursor.h"
#include "core/message.h"
#include "platform/stop.h"

#include <pcap/pcap.h>
#include <stdlib.h>

enum { SECTION = 0x0A0D0D0A, INTERFACE = 1, OLD_PACKET = 2, SIMPLE_PACKET = 3, PACKET = 6 };
enum { OPTION_FLAGS = 2, OPTION_RESOLUTION = 9, OPTION_OFFSET = 14, LINKTYPE_RAW = 101 };
enum {
    MAX_BLOCK_LENGTH = 1 << 24,
    MAX_PACKET_LENGTH = 1 << 18,
    MAX_INTERFACES = 1024,
    MAX_LINKS = 32
};

/* Interfaces of one link type share a reader, so that a flow may cross between them. */
struct link {
    int type;
    bool is_open;
    struct packets *packets; /* NULL if the type cannot be read */
};

struct interface {
    struct link *link;
    uint64_t ticks_a_second, offset;
};

struct reading {
    struct input *input;
    bool is_big_endian, all_readable;
    const char *damage; /* why the file ends early, or NULL */
    size_t packet_count, interface_count, link_count;
    struct interface interfaces[MAX_INTERFACES];
    struct link links[MAX_LINKS];
    uint8_t *block;
    size_t capacity;
    uint64_t type;
    struct cursor body;
};

bool is_pcapng_file(const struct input *input)
{
    return input_available(input) >= 4 && memcmp(input->buffer + input->at, "\n\r\r\n", 4) == 0;
}

static uint64_t number(const struct reading *reading, struct cursor *in, size_t width)
{
    return reading->is_big_endian ? cursor_big(in, width) : cursor_little(in, width);
}

static bool stop_at(struct reading *reading, const char *damage)
{
    reading->damage = damage;
    return false;
}

static bool next_block(struct reading *reading)
{
    enum { SHORTEST = 12 };
    uint8_t start[SHORTEST];
    size_t got = input_take(reading->input, start, SHORTEST);
    if (got < SHORTEST) {
        return stop_at(reading, got > 0 ? "a block's header is cut" : NULL);
    }
    struct cursor in = cursor_on(start, SHORTEST);
    reading->type = number(reading, &in, 4);
    if (reading->type == SECTION) {
        reading->is_big_endian = start[8] == 0x1A;
        reading->interface_count = 0;
    }
    size_t length = (size_t)number(reading, &in, 4);
    if (length < SHORTEST || length % 4 != 0 || length > MAX_BLOCK_LENGTH ||
        (reading->type == SECTION && number(reading, &in, 4) != 0x1A2B3C4D)) {
        return stop_at(reading, "a block's header is wrong");
    }
    if (length > reading->capacity) {
        free(reading->block);
        reading->capacity = 2 * length;
        reading->block = allocate(reading->capacity, 1);
    }
    uint8_t *block = memcpy(reading->block, start, SHORTEST);
    if (input_take(reading->input, block + SHORTEST, length - SHORTEST) < length - SHORTEST) {
        return stop_at(reading, "a block is cut");
    }
    reading->body = cursor_on(block + 8, length - SHORTEST);
    return memcmp(block + 4, block + length - 4, 4) == 0 ||
           stop_at(reading, "a block's two lengths differ");
}

/* It is empty if the option is absent. */
static struct cursor find_option(const struct reading *reading, struct cursor options,
                                 uint64_t code)
{
    while (cursor_left(&options) >= 4 && !options.failed) {
        uint64_t found = number(reading, &options, 2);
        size_t length = (size_t)number(reading, &options, 2);
        struct cursor value = cursor_part(&options, length);
        if (found == code) {
            return value;
        }
        cursor_skip(&options, -length % 4);
    }
    return cursor_part(&options, 0);
}

static bool take_interface(struct reading *reading)
{
    struct cursor *in = &reading->body;
    int type = (int)number(reading, in, 2);
    type = type == LINKTYPE_RAW ? DLT_RAW : type;
    struct link *link = reading->links;
    while (link < reading->links + reading->link_count && link->type != type) {
        link++;
    }
    if (!cursor_skip(in, 6) || reading->interface_count == MAX_INTERFACES ||
        link == reading->links + MAX_LINKS) {
        return stop_at(reading, "an interface is cut, or there are too many");
    }
    reading->link_count += link == reading->links + reading->link_count;
    link->type = type;
    struct cursor resolution = find_option(reading, *in, OPTION_RESOLUTION);
    struct cursor offset = find_option(reading, *in, OPTION_OFFSET);
    unsigned power = cursor_left(&resolution) > 0 ? cursor_u8(&resolution) : 6;
    uint64_t ticks = 1;
    for (unsigned i = 0; i < (power & 0x7F) && ticks < UINT64_MAX / 10; i++) {
        ticks *= power >= 0x80 ? 2 : 10;
    }
    reading->interfaces[reading->interface_count++] = (struct interface){
        link, ticks, cursor_left(&offset) == 8 ? number(reading, &offset, 8) : 0};
    return true;
}

static struct timeval time_of(const struct interface *interface, uint64_t ticks)
{
    uint64_t rate = interface->ticks_a_second;
    uint64_t part = ticks % rate;
    uint64_t microseconds = rate % SECOND == 0 ? part / (rate / SECOND)
                                               : (uint64_t)((double)part * SECOND / (double)rate);
    return (struct timeval){(long)(uint32_t)(ticks / rate + interface->offset), (long)microseconds};
}

static bool take_packet(struct reading *reading, const struct chunk_sink *sink)
{
    struct cursor *in = &reading->body;
    bool is_simple = reading->type == SIMPLE_PACKET;
    uint64_t index = is_simple ? 0 : number(reading, in, reading->type == PACKET ? 4 : 2);
    cursor_skip(in, reading->type == OLD_PACKET ? 2 : 0);
    uint64_t ticks = is_simple ? 0 : number(reading, in, 4) << 32;
    ticks |= is_simple ? 0 : number(reading, in, 4);
    struct pcap_pkthdr header = {.caplen = is_simple ? 0 : (uint32_t)number(reading, in, 4)};
    header.len = (uint32_t)number(reading, in, 4);
    header.caplen = is_simple ? (uint32_t)min_size(header.len, cursor_left(in)) : header.caplen;
    const uint8_t *bytes = cursor_rest(in);
    if (!cursor_skip(in, header.caplen) || in->failed || index >= reading->interface_count ||
        header.caplen > MAX_PACKET_LENGTH) {
        return stop_at(reading, "a packet's length or interface is wrong");
    }
    cursor_skip(in, -header.caplen % 4);
    struct cursor flags = find_option(reading, *in, OPTION_FLAGS);
    struct link *link = reading->interfaces[index].link;
    if (!link->is_open) {
        link->is_open = true;
        link->packets = packets_open(link->type, reading->input->name, reading->input->options);
        reading->all_readable = reading->all_readable && link->packets != NULL;
    }
    reading->packet_count++;
    header.ts = time_of(&reading->interfaces[index], ticks);
    if (link->packets != NULL) {
        packets_set_direction(link->packets,
                              cursor_left(&flags) == 4
                                  ? (enum packet_direction)(number(reading, &flags, 4) & 3)
                                  : DIRECTION_UNKNOWN);
    }
    return link->packets == NULL || packets_take(link->packets, &header, bytes, sink);
}

static bool take_block(struct reading *reading, const struct chunk_sink *sink)
{
    bool is_packet =
        reading->type == PACKET || reading->type == OLD_PACKET || reading->type == SIMPLE_PACKET;
    return reading->type == INTERFACE ? take_interface(reading)
                                      : !is_packet || take_packet(reading, sink);
}

static void read_rest(void *context, const struct chunk_sink *sink)
{
    struct reading *reading = context;
    while (reading->damage == NULL && next_block(reading) && take_block(reading, sink)) {
    }
    for (size_t i = 0; i < reading->link_count; i++) {
        if (reading->links[i].packets != NULL && !packets_close(reading->links[i].packets)) {
            reading->all_readable = false;
        }
    }
}

bool read_pcapng_file(struct input *input, bool reads_ahead)
{
    struct reading *reading = allocate(1, sizeof *reading);
    reading->input = input;
    reading->all_readable = true;
    while (reading->link_count == 0 && next_block(reading) && take_block(reading, input->sink)) {
    }
    bool was_stopped = false;
    if (reads_ahead && reading->link_count > 0 && network_reads(reading->links[0].type)) {
        was_stopped = !read_ahead(read_rest, reading, input->sink);
    } else {
        read_rest(reading, input->sink);
    }
    bool read = was_stopped || reading->all_readable;
    if (!was_stopped && reading->damage != NULL && !stop_requested()) {
        read = fail("%s is cut short or damaged at packet %zu (%s); those before it were read",
                    input->name, reading->packet_count + 1, reading->damage);
    }
    free(reading->block);
    free(reading);
    return read;
}
