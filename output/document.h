/*
 * The record as nested names and values. JSON and XML both follow this one walk,
 * so they carry the same names by construction.
 */
#ifndef OUTPUT_DOCUMENT_H
#define OUTPUT_DOCUMENT_H

#include "core/record.h"

/* An object's values all come before its lists. */
struct document {
    void *context;
    void (*open_object)(void *context, const char *name);
    void (*close_object)(void *context);
    void (*open_list)(void *context, const char *key);
    void (*close_list)(void *context);
    void (*string)(void *context, const char *key, const char *value);
    /* A number or boolean, already spelled; NULL for null. */
    void (*literal)(void *context, const char *key, const char *value);
};

void document_record(const struct document *document, const struct record *record);

#endif
