#include "dissectors/modbus/frame.h"

enum { READS_IDENTIFICATION = 14 }; /* the byte after function 43 */
/* In bits, for a request that is wrong in a way that hosts often are. */
enum { SWAPPED_EVIDENCE = 21, CUT_EVIDENCE = 14, SHAPE_EVIDENCE = 9, MAX_READ_COUNT = 125 };
enum { MAX_ADDRESS = 247, EVIDENCE = 22, EXCEPTION_LENGTH = 5, BY_CRC = 0 };

/* A length, to which the byte at count_at is added unless that is 0. */
struct shape {
    uint8_t length, count_at;
};

static const struct function {
    const char *name;
    struct shape request, reply;
} functions[] = {
    [1] = {"Read coils", {8, 0}, {5, 2}},
    [2] = {"Read discrete inputs", {8, 0}, {5, 2}},
    [3] = {"Read holding registers", {8, 0}, {5, 2}},
    [4] = {"Read input registers", {8, 0}, {5, 2}},
    [5] = {"Write coil", {8, 0}, {8, 0}},
    [6] = {"Write register", {8, 0}, {8, 0}},
    [7] = {"Read exception status", {4, 0}, {5, 0}},
    [8] = {"Diagnostics", {8, 0}, {8, 0}},
    [11] = {"Get event counter", {4, 0}, {8, 0}},
    [12] = {"Get event log", {4, 0}, {5, 2}},
    [15] = {"Write coils", {9, 6}, {8, 0}},
    [16] = {"Write registers", {9, 6}, {8, 0}},
    [17] = {"Report server ID", {4, 0}, {5, 2}},
    [20] = {"Read file record", {5, 2}, {5, 2}},
    [21] = {"Write file record", {5, 2}, {5, 2}},
    [22] = {"Mask write register", {10, 0}, {10, 0}},
    [23] = {"Read and write registers", {13, 10}, {5, 2}},
    [24] = {"Read FIFO queue", {6, 0}, {6, 3}},
    [43] = {"Read device identification", {7, 0}, {BY_CRC, 0}},
};

/* The polynomial 0xA001 lets a whole byte be folded in through its parity. */
#define FOLD(byte)                                                                                 \
    ((byte) << 6 ^ (byte) << 7 ^ (0x6996 >> (((byte) ^ (byte) >> 4) & 15) & 1) * 0xC001)
#define FOLD_4(first) FOLD(first), FOLD((first) + 1), FOLD((first) + 2), FOLD((first) + 3)
#define FOLD_16(first) FOLD_4(first), FOLD_4((first) + 4), FOLD_4((first) + 8), FOLD_4((first) + 12)
#define FOLD_64(first)                                                                             \
    FOLD_16(first), FOLD_16((first) + 16), FOLD_16((first) + 32), FOLD_16((first) + 48)

static uint16_t crc_step(uint16_t crc, uint8_t byte)
{
    static const uint16_t folded[] = {FOLD_64(0), FOLD_64(64), FOLD_64(128), FOLD_64(192)};
    return crc >> 8 ^ folded[(uint8_t)(crc ^ byte)];
}

uint16_t modbus_crc(const uint8_t *bytes, size_t length)
{
    uint16_t crc = 0xFFFF;
    for (size_t i = 0; i < length; i++) {
        crc = crc_step(crc, bytes[i]);
    }
    return crc;
}

bool modbus_is_intact(const uint8_t *frame, size_t length)
{
    return length >= 4 && modbus_crc(frame, length) == 0;
}

const char *modbus_function_name(unsigned function)
{
    return function < COUNT(functions) ? functions[function].name : NULL;
}

static bool is_user_defined(unsigned function)
{
    return (function >= 65 && function <= 72) || (function >= 100 && function <= 110);
}

static struct shape shape_of(unsigned function, bool as_reply)
{
    if (function >= MODBUS_EXCEPTION) {
        return (struct shape){EXCEPTION_LENGTH, 0};
    }
    if (modbus_function_name(function) == NULL) {
        return (struct shape){BY_CRC, 0};
    }
    return as_reply ? functions[function].reply : functions[function].request;
}

/* A length above `available` is only the least that it can be. */
static size_t length_of(const uint8_t *frame, size_t available, bool as_reply)
{
    struct shape shape = shape_of(frame[1], as_reply);
    if (shape.length != BY_CRC) {
        return shape.length +
               (shape.count_at != 0 && shape.count_at < available ? frame[shape.count_at] : 0U);
    }
    uint16_t crc = modbus_crc(frame, 2);
    size_t length = 2;
    while (length < min_size(available, MODBUS_MAX_FRAME_LENGTH) && (crc != 0 || length < 4)) {
        crc = crc_step(crc, frame[length++]);
    }
    return crc == 0 && length >= 4 ? length : length + 1;
}

bool modbus_fits(const uint8_t *frame, size_t length, bool as_reply)
{
    return length >= 4 && (as_reply || frame[1] < MODBUS_EXCEPTION) &&
           (shape_of(frame[1], as_reply).length == BY_CRC ||
            length_of(frame, length - 1, as_reply) == length);
}

/* Whether the first three bytes are those that the open request calls for. */
static bool fits_request(const uint8_t *request, const uint8_t *frame)
{
    size_t count = (size_t)request[4] << 8 | request[5];
    return frame[0] == request[0] && frame[1] == request[1] &&
           (frame[1] > 4 || frame[2] == (frame[1] <= 2 ? (count + 7) / 8 : 2 * count));
}

enum turn modbus_turn(const struct chunk *frame)
{
    bool only_a_request = modbus_fits(frame->bytes, frame->length, false) &&
                          !modbus_fits(frame->bytes, frame->length, true);
    return frame->bytes[0] == 0 ? TURN_NONE : only_a_request ? TURN_REQUEST : TURN_EITHER;
}

bool modbus_answers(const struct chunk *request, const struct chunk *reply)
{
    if (request->length < 4 || reply->length < 4 || reply->bytes[0] != request->bytes[0]) {
        return false;
    }
    return reply->bytes[1] == (request->bytes[1] | MODBUS_EXCEPTION) ||
           (request->length < 8 ? reply->bytes[1] == request->bytes[1]
                                : fits_request(request->bytes, reply->bytes));
}

/*
 * The order matters: a frame whose CRC ends in 00 is also a valid frame without its last byte.
 * So a read request must ask for a count that the standard allows.
 */
static bool is_likelier_a_reply(const struct modbus_bus_state *bus_state,
                                const struct window *window)
{
    const uint8_t *frame = window->bytes;
    return (bus_state->awaits_reply && fits_request(bus_state->request, frame)) ||
           (frame[1] <= 4 &&
            ((frame[4] == 0 && frame[5] == 0) || frame[4] > (frame[1] <= 2 ? 7 : 0)));
}

/* `length` is what the frame should have; its last byte need not be there. */
static bool has_first_crc_byte(const uint8_t *frame, size_t length)
{
    return length >= 4 && (modbus_crc(frame, length - 2) & 0xFF) == frame[length - 2];
}

enum flaw modbus_flaw(const uint8_t *frame, size_t length, bool is_cut)
{
    if (is_cut) {
        bool lacks_one = length >= 3 && (length_of(frame, length, false) == length + 1 ||
                                         length_of(frame, length, true) == length + 1);
        return lacks_one && has_first_crc_byte(frame, length + 1) ? FLAW_LAST_BYTE_LOST : FLAW_NONE;
    }
    return length < 4 ? FLAW_NONE
           : modbus_crc(frame, length - 2) == (frame[length - 2] << 8 | frame[length - 1])
               ? FLAW_CRC_SWAPPED
           : has_first_crc_byte(frame, length) ? FLAW_LAST_BYTE_LOST
                                               : FLAW_NONE;
}

/* These are recognised at any address, since a host that is always wrong never gives a good frame.
 */
static struct framing frame_flawed(const struct window *window, size_t length)
{
    const uint8_t *frame = window->bytes;
    if (length > window->length + 1 || frame[0] == 0) {
        return not_mine();
    }
    enum flaw flaw = modbus_flaw(frame, min_size(length, window->length), length > window->length);
    if (flaw == FLAW_LAST_BYTE_LOST && !window->after_noise) {
        if (length == window->length && !window->ended) {
            return need_more(WAIT_FOR_SEQUEL_MS);
        }
        bool next_begins_early = length > window->length ||
                                 (length < window->length && frame[length - 1] <= MAX_ADDRESS &&
                                  modbus_function_name(frame[length]) != NULL);
        return next_begins_early ? framed(FRAME_CUT, length - 1, CUT_EVIDENCE)
                                 : framed(FRAME_DAMAGED, length, CUT_EVIDENCE);
    }
    bool is_read = length == 8 && length <= window->length && (frame[1] == 3 || frame[1] == 4) &&
                   frame[4] == 0 && frame[5] > 0 && frame[5] <= MAX_READ_COUNT;
    return flaw == FLAW_CRC_SWAPPED ? framed(FRAME_DAMAGED, length, SWAPPED_EVIDENCE)
           : is_read                ? framed(FRAME_DAMAGED, length, SHAPE_EVIDENCE)
                                    : not_mine();
}

static struct framing frame_damaged(const struct modbus_bus_state *bus_state,
                                    const struct window *window, size_t length, bool alone)
{
    const uint8_t *frame = window->bytes;
    bool familiar = bus_state->heard[frame[0]] ||
                    (bus_state->awaits_reply && frame[1] == bus_state->request[1]);
    if (length > MODBUS_MAX_FRAME_LENGTH || modbus_function_name(frame[1] & 0x7FU) == NULL) {
        return not_mine();
    }
    struct framing flawed = frame_flawed(window, length);
    if (flawed.status != FRAME_NOT_MINE || window->after_noise) {
        return flawed;
    }
    /* A reply that has lost its first byte begins with the function, which may also be an address.
     */
    bool lacks_address = bus_state->awaits_reply && frame[0] == bus_state->request[1] &&
                         frame[0] != bus_state->request[0] &&
                         (frame[1] != frame[0] || !bus_state->heard[frame[0]]);
    if (lacks_address || !(familiar || (alone && !bus_state->any_heard))) {
        return not_mine();
    }
    return length <= window->length ? framed(FRAME_DAMAGED, length, 0)
                                    : framed(FRAME_CUT, window->length, 0);
}

static bool is_intact(const struct window *window, size_t length)
{
    return length <= min_size(window->length, MODBUS_MAX_FRAME_LENGTH) &&
           modbus_is_intact(window->bytes, length);
}

struct framing modbus_frame(const struct modbus_bus_state *bus_state, const struct window *window,
                            bool alone)
{
    const uint8_t *frame = window->bytes;
    if (frame[0] > MAX_ADDRESS) {
        return not_mine();
    }
    if (window->length < 2) {
        return too_early(window);
    }
    unsigned function = frame[1] & 0x7FU;
    bool only_by_crc = modbus_function_name(function) == NULL || function == 43;
    /* One search for a CRC in 256 succeeds by chance, so beside text it takes more evidence. */
    bool is_known = alone || bus_state->heard[frame[0]];
    if (only_by_crc &&
        (window->after_noise || !(function == 43 ? is_known || bus_state->any_heard
                                                 : is_known && is_user_defined(function)))) {
        return not_mine();
    }
    /* Every frame of functions 1 to 4 has six bytes or more, and all others four. */
    size_t needed = frame[1] <= 4 ? 6 : 4;
    if (window->length < needed) {
        return window->ended ? frame_damaged(bus_state, window, needed, alone)
                             : need_more(WAIT_FOR_REST_MS);
    }
    if (frame[1] == 43 && !is_known && frame[2] != READS_IDENTIFICATION) {
        return not_mine(); /* such as ">+07.5" */
    }
    bool reply_first = is_likelier_a_reply(bus_state, window);
    size_t lengths[] = {length_of(frame, window->length, reply_first),
                        length_of(frame, window->length, !reply_first)};
    for (size_t i = 0; i < 2; i++) {
        if (is_intact(window, lengths[i])) {
            return as_variant(framed(FRAME_INTACT, lengths[i], EVIDENCE), MODBUS_INTACT_RTU);
        }
        if (lengths[i] > window->length && lengths[i] <= MODBUS_MAX_FRAME_LENGTH &&
            !window->ended) {
            return need_more(is_intact(window, lengths[1]) ? WAIT_FOR_SEQUEL_MS : WAIT_FOR_REST_MS);
        }
    }
    return frame_damaged(bus_state, window, lengths[0], alone);
}
