#include "dissectors/ff/identity.h"

#include "core/number.h"

#include <string.h>

enum { MAX_CLUES = 4096, CLUE_LENGTH = 16 };

/* The first bytes of an object. */
struct clue {
    size_t length;
    uint8_t bytes[CLUE_LENGTH];
};

struct search {
    const struct slots *clues;
    uint64_t device;
};

void ff_clues_init(struct slots *clues)
{
    slots_init(clues, MAX_CLUES, sizeof(struct clue));
}

static uint64_t key_of(uint64_t device, int64_t index)
{
    return device + (uint64_t)(index + 1) * UINT64_C(0xC2B2AE3D27D4EB4F);
}

/* Reads the decimal number at *at, and moves on to the next '+' or '='. */
static bool read_number(const char **at, uint32_t *number)
{
    size_t length = strcspn(*at, "+=,");
    *at += length;
    return digits_parse((const uint8_t *)*at - length, length, 10, number);
}

static bool holds(const struct search *search, const char *at)
{
    if (strncmp(at, "id=", 3) == 0) {
        const struct clue *id = slots_find(search->clues, key_of(search->device, FF_DEVICE_ID));
        size_t length = strcspn(at + 3, ",");
        return id != NULL && length <= id->length && memcmp(id->bytes, at + 3, length) == 0;
    }
    uint32_t index;
    uint32_t offset = 0;
    bool valid = read_number(&at, &index);
    if (valid && *at == '+') {
        at++;
        valid = read_number(&at, &offset);
    }
    const struct clue *clue =
        valid && *at == '=' ? slots_find(search->clues, key_of(search->device, index)) : NULL;
    if (clue == NULL) {
        return false;
    }
    size_t digits = strcspn(++at, ",");
    valid = digits > 0 && digits % 2 == 0 && offset <= clue->length &&
            digits / 2 <= clue->length - offset;
    for (size_t i = 0; valid && i < digits / 2; i++) {
        uint32_t byte;
        valid = digits_parse((const uint8_t *)at + 2 * i, 2, 16, &byte) &&
                byte == clue->bytes[offset + i];
    }
    return valid;
}

static bool matches(const char *word, const void *search)
{
    while (holds(search, word)) {
        word = strchr(word, ',');
        if (word == NULL) {
            return true;
        }
        word++;
    }
    return false;
}

const struct description *ff_identify(struct slots *clues, struct catalog *catalog, uint64_t device,
                                      int64_t index, const struct cursor *data)
{
    struct clue *clue = slots_get(clues, key_of(device, index), NULL);
    clue->length = min_size(cursor_left(data), CLUE_LENGTH);
    memcpy(clue->bytes, cursor_rest(data), clue->length);
    return catalog_identify(catalog, "ff", matches, &(struct search){clues, device});
}
