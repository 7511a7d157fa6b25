/* Bytes as people spell them: hex, and text with escapes. */
#ifndef CAPTURE_SPELLING_H
#define CAPTURE_SPELLING_H

#include "core/text.h"

/* `bytes` needs room for as many bytes as the spelling has characters. */
struct spelled {
    uint8_t *bytes;
    size_t length;
    char problem[200]; /* set when a function here gives false */
};

/* Whether a word is hex bytes: 0102, 01,02, 01-02, 01:02, 0x01, \x01 or 01h. */
bool is_hex_word(const char *word, size_t length);

/* Appends hex bytes and quoted text, up to the end of the string or a # comment. */
bool spell_bytes(const char *at, struct spelled *out) __attribute__((nonnull));

/* Appends the whole string as text with escapes, as if it stood between quotes. */
bool spell_text(const char *at, struct spelled *out);

/* The same with names such as <CR>, but no other escapes. */
bool spell_named(const char *at, struct spelled *out);

#endif
