/*
 * gzip output, through zlib. Each piece ends on a byte boundary and is followed by an ending that
 * would close the file there. The next piece overwrites that ending, so the file is always whole.
 */
#ifndef OUTPUT_COMPRESSOR_H
#define OUTPUT_COMPRESSOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { GZIP_ENDING_OVERHEAD = 13 };

struct compressor;

/* For pieces of up to `largest_piece` bytes. */
struct compressor *compressor_new(size_t largest_piece);
void compressor_free(struct compressor *compressor);

/* Gives the packed piece, which is valid until the next call, and has room for its ending behind.
 */
char *compressor_pack(struct compressor *compressor, const char *piece, size_t *length);

/* Writes the ending, with a last text of under 256 bytes. Gives its length. */
size_t compressor_ending(const struct compressor *compressor, const char *last_text, char *ending);

/* Whether the name ends in .gz. */
bool is_gzip_name(const char *path);

#endif
