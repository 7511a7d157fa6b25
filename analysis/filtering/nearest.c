#include "analysis/filtering/nearest.h"

#include <string.h>

enum { MAX_COMPARED_LENGTH = 80 };

/* How many letters must be added, dropped, changed or swapped, counting up to `enough`. */
static size_t distance_between(const char *a, const char *b, size_t enough)
{
    size_t length_a = strnlen(a, MAX_COMPARED_LENGTH);
    size_t length_b = strnlen(b, MAX_COMPARED_LENGTH);
    if (length_a + length_b - 2 * min_size(length_a, length_b) >= enough) {
        return enough;
    }
    size_t rows[3][MAX_COMPARED_LENGTH + 1];
    for (size_t i = 0; i <= length_a; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        size_t least = SIZE_MAX;
        for (size_t j = 0; j <= length_b; j++) {
            row[j] = i == 0 || j == 0 ? i + j
                                      : min_size(min_size(above[j], row[j - 1]) + 1,
                                                 above[j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = min_size(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
            least = min_size(least, row[j]);
        }
        if (least > enough) {
            return enough;
        }
    }
    return rows[length_a % 3][length_b];
}

bool nearest_offer(struct nearest *nearest, const char *word)
{
    /* A name without its prefix is as near as can be. */
    const char *dot = strrchr(word, '.');
    size_t distance = dot != NULL && strcmp(dot + 1, nearest->typed) == 0
                          ? 0
                          : distance_between(nearest->typed, word, nearest->distance);
    if (distance < nearest->distance) {
        nearest->distance = distance;
        nearest->best = word;
    }
    return strcmp(nearest->typed, word) == 0;
}
