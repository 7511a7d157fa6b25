/* Finds the bytes, the time and the label in a row of any layout. */
#ifndef CAPTURE_LOGS_ROW_PARTS_H
#define CAPTURE_LOGS_ROW_PARTS_H

#include "capture/logs/log.h"

enum spelling {
    SPELLED_HEX,
    SPELLED_SHORT_HEX,
    SPELLED_DECIMAL,
    SPELLED_UNBROKEN,
    SPELLED_STRING,
    SPELLINGS
};

/* A number next to the bytes, which can look like one of them. */
enum column { NO_COLUMN, LENGTH_BEFORE, LENGTH_AFTER, COUNTER_BEFORE, COLUMNS };

enum direction { UNDIRECTED, SENT, RECEIVED };

struct row_style {
    uint32_t separator; /* the characters between two bytes, without blanks */
    int opening;        /* the character before the first byte */
};

struct row_parts {
    size_t length;  /* of the bytes; 0 if the row has none */
    int64_t time;   /* or NO_TIME */
    char label[64]; /* the words before the bytes, without those that hold digits */
    struct row_style style;
    enum direction direction;
    bool has_arrow;
    bool has_words_after;
    bool is_broken;  /* the bytes go on behind something that is none */
    bool has_column; /* the row has the column that was asked for */
    long counter;
};

/* The row is changed. `bytes` needs room for as many as the row has characters. */
void row_split(char *row, enum spelling spelling, enum column column, struct log_clock *clock,
               uint8_t *bytes, struct row_parts *parts);

#endif
