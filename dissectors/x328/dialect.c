#include "dissectors/x328/dialect.h"

#include <ctype.h>
#include <string.h>

const struct dialect dialects[DIALECTS] = {
    [RKC] = {"rkc", false, false, false},
    [EUROTHERM] = {"eurotherm", true, false, true},
    [CONTROL_TECHNIQUES] = {"control-techniques", true, true, true},
    [LECOM] = {"lecom", false, false, false},
    [WATLOW] = {"watlow", false, false, false},
};

enum dialect_id dialect_of(const struct description *description)
{
    for (size_t i = 0; i < description->scope_count; i++) {
        for (enum dialect_id id = RKC; id < DIALECTS; id++) {
            if (strcmp(description->scope[i]->name, dialects[id].name) == 0) {
                return id;
            }
        }
    }
    return RKC;
}

static size_t digits_at(const struct cursor *text)
{
    size_t count = 0;
    while (is_digit(cursor_peek(text, count))) {
        count++;
    }
    return count;
}

static bool is_letter(int character)
{
    return character > 0 && isalpha(character);
}

size_t identifier_length(enum dialect_id dialect, const struct cursor *text)
{
    if (dialect == CONTROL_TECHNIQUES) {
        return 4;
    }
    if (dialect == LECOM && cursor_peek(text, 0) == '!') {
        return 7;
    }
    /* A channel's digit may come before a mnemonic. */
    return dialect == EUROTHERM && digits_at(text) == 1 && is_letter(cursor_peek(text, 1)) &&
                   is_letter(cursor_peek(text, 2))
               ? 3
               : 2;
}

static unsigned number_of(int tens, int units)
{
    return is_digit(tens) && is_digit(units) ? (unsigned)(10 * (tens - '0') + units - '0')
                                             : X328_GROUP;
}

/* Two dialects share each form of address, so the form of the identifier decides. */
static enum dialect_id by_identifier(bool doubled, struct cursor identifier, bool is_poll)
{
    if (!doubled) {
        return is_letter(cursor_peek(&identifier, 0)) ? RKC : LECOM;
    }
    int after = cursor_peek(&identifier, 4);
    return digits_at(&identifier) == 4 && (is_poll || after == '+' || after == '-' || after == ' ')
               ? CONTROL_TECHNIQUES
               : EUROTHERM;
}

struct heading read_heading(const struct setup *setup, struct cursor address,
                            const struct cursor *text)
{
    int c[4];
    for (size_t i = 0; i < 4; i++) {
        c[i] = cursor_peek(&address, i);
    }
    /* Of four characters in a poll, the last two are the identifier. */
    bool four = cursor_left(&address) >= (text != NULL ? 4U : 6U) &&
                (is_digit(c[2]) || c[2] == '~') && (is_digit(c[3]) || c[3] == '~');
    bool doubled = four && c[0] == c[1] && c[2] == c[3];
    unsigned panel = X328_PANELS + 100 * number_of(c[0], c[1]) + number_of(c[2], c[3]);
    struct heading heading = {.address_length = four ? 4 : 2};
    heading.address = !four     ? number_of(c[0], c[1])
                      : doubled ? number_of(c[0], c[2])
                                : (unsigned)min_size(panel, X328_GROUP);

    struct cursor identifier = text != NULL ? *text : address;
    cursor_skip(&identifier, text != NULL ? 0 : heading.address_length);
    heading.dialect = four && !doubled ? RKC : by_identifier(doubled, identifier, text == NULL);
    heading.ambiguous = doubled && heading.dialect == EUROTHERM &&
                        is_letter(cursor_peek(&identifier, 0)) &&
                        is_digit(cursor_peek(&identifier, 1));

    const struct assignment *of_panel = four ? setup_assignment(setup, "x328", panel) : NULL;
    heading.assignment =
        of_panel != NULL ? of_panel : setup_assignment(setup, "x328", heading.address);
    if (heading.assignment == NULL) {
        heading.assignment = setup_assignment(setup, "x328", ANY_ADDRESS);
    }
    if (heading.assignment != NULL) {
        heading.dialect = dialect_of(heading.assignment->description);
        heading.ambiguous = false;
        if (doubled && !dialects[heading.dialect].doubles_address) {
            heading.address = (unsigned)min_size(panel, X328_GROUP);
        }
    }
    return heading;
}

bool x328_read_address(const char *text, uint64_t *address)
{
    uint32_t number;
    size_t length = strlen(text);
    bool valid = digits_parse_string(text, 10, &number) && (length <= 2 || length == 4);
    *address = (length == 4 ? X328_PANELS : 0) + number;
    return valid;
}
