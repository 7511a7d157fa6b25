/* Reads the entries of a ZIP archive through minizip, also those of one that is cut short. */
#ifndef CAPTURE_WAVEFORMS_ZIP_FILE_H
#define CAPTURE_WAVEFORMS_ZIP_FILE_H

#include "capture/input.h"

struct zip_archive;
struct zip_reader;

/* The input must be seekable. */
struct zip_archive *zip_archive_open(struct input *input);
bool zip_archive_is_cut(const struct zip_archive *archive);
void zip_archive_close(struct zip_archive *archive);

/* Each reader is at one entry. NULL if the archive cannot be read. */
struct zip_reader *zip_reader_open(struct zip_archive *archive);
void zip_reader_close(struct zip_reader *reader);

/* False if there is no such entry. */
bool zip_reader_go_to(struct zip_reader *reader, const char *name);

/* Gives 0 at the entry's end, and -1 if it is damaged. */
int zip_reader_read(struct zip_reader *reader, void *bytes, size_t capacity);

#endif
