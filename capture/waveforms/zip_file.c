/*
 * The directory of an archive is at its end. Where that is missing, one is made from the entries'
 * own headers, and minizip is shown the file with that behind it.
 */
#include "capture/waveforms/zip_file.h"

#include "core/cursor.h"
#include "core/message.h"

#include <stdlib.h>
#include <unzip.h>

enum { HEADER_LENGTH = 30, PACKED_LENGTH_AT = 18, DIRECTORY_ENTRY_LENGTH = 46, END_LENGTH = 22 };
enum { MAX_NAME_LENGTH = 63, MAX_DIRECTORY_LENGTH = 1 << 21 };

struct zip_archive {
    struct input *input;
    uint64_t length; /* of the part of the file that is shown */
    uint8_t *directory;
    size_t directory_length;
    uint64_t patch_at; /* where a cut entry's header has its length; or 0 */
    uint8_t patch[4];
};

struct zip_reader {
    struct zip_archive *archive;
    uint64_t position;
    unzFile file;
    bool is_at_entry;
};

static voidpf open_stream(voidpf reader, const void *name, int mode)
{
    (void)name;
    (void)mode;
    return reader;
}

static uLong read_stream(voidpf context, voidpf stream, void *buffer, uLong size)
{
    (void)stream;
    struct zip_reader *reader = context;
    const struct zip_archive *archive = reader->archive;
    uint8_t *bytes = buffer;
    uint64_t at = reader->position;
    size_t got =
        at >= archive->length
            ? 0
            : input_read_at(archive->input, at, bytes,
                            archive->length - at < size ? (size_t)(archive->length - at) : size);
    for (size_t i = 0; i < sizeof archive->patch && archive->patch_at != 0; i++) {
        if (archive->patch_at + i - at < got) {
            bytes[archive->patch_at + i - at] = archive->patch[i];
        }
    }
    for (; got < size && at + got - archive->length < archive->directory_length; got++) {
        bytes[got] = archive->directory[at + got - archive->length];
    }
    reader->position += got;
    return (uLong)got;
}

static ZPOS64_T tell_stream(voidpf reader, voidpf stream)
{
    (void)stream;
    return ((struct zip_reader *)reader)->position;
}

static long seek_stream(voidpf context, voidpf stream, ZPOS64_T offset, int origin)
{
    (void)stream;
    struct zip_reader *reader = context;
    uint64_t end = reader->archive->length + reader->archive->directory_length;
    reader->position = offset + (origin == ZLIB_FILEFUNC_SEEK_CUR   ? reader->position
                                 : origin == ZLIB_FILEFUNC_SEEK_END ? end
                                                                    : 0);
    return 0;
}

static int no_error(voidpf reader, voidpf stream)
{
    (void)reader;
    (void)stream;
    return 0;
}

struct zip_reader *zip_reader_open(struct zip_archive *archive)
{
    struct zip_reader *reader = allocate(1, sizeof *reader);
    reader->archive = archive;
    reader->file =
        unzOpen2_64("", &(zlib_filefunc64_def){open_stream, read_stream, NULL, tell_stream,
                                               seek_stream, no_error, no_error, reader});
    if (reader->file == NULL) {
        free(reader);
        return NULL;
    }
    return reader;
}

void zip_reader_close(struct zip_reader *reader)
{
    if (reader != NULL) {
        unzClose(reader->file);
    }
    free(reader);
}

static void put_number(uint8_t *at, uint64_t number, size_t width)
{
    for (size_t i = 0; i < width; i++) {
        at[i] = (uint8_t)(number >> 8 * i);
    }
}

/* Gives where the next entry begins, or 0 if there is none here. */
static uint64_t add_to_directory(struct zip_archive *archive, uint64_t at, uint64_t file_length)
{
    uint8_t header[HEADER_LENGTH + MAX_NAME_LENGTH];
    struct cursor in = cursor_on(header, input_read_at(archive->input, at, header, sizeof header));
    bool is_entry = cursor_be32(&in) == 0x504B0304;
    cursor_skip(&in, PACKED_LENGTH_AT - 4);
    uint64_t packed_length = cursor_little(&in, 4);
    cursor_skip(&in, 4);
    size_t name_length = (size_t)cursor_little(&in, 2);
    uint64_t data = at + HEADER_LENGTH + name_length + cursor_little(&in, 2);
    if (!is_entry || !cursor_skip(&in, name_length) || data > file_length || data > UINT32_MAX ||
        archive->directory_length + sizeof header + DIRECTORY_ENTRY_LENGTH + END_LENGTH >
            MAX_DIRECTORY_LENGTH) {
        return 0;
    }
    if (packed_length > file_length - data) {
        packed_length = file_length - data;
        archive->patch_at = at + PACKED_LENGTH_AT;
        put_number(archive->patch, packed_length, 4);
        put_number(header + PACKED_LENGTH_AT, packed_length, 4);
    }
    uint8_t *entry = archive->directory + archive->directory_length;
    put_number(entry, 0x02014B50, 4);
    memcpy(entry + 6, header + 4, 24); /* from the version to the length of the name */
    put_number(entry + 42, at, 4);
    memcpy(entry + DIRECTORY_ENTRY_LENGTH, header + HEADER_LENGTH, name_length);
    archive->directory_length += DIRECTORY_ENTRY_LENGTH + name_length;
    return data + packed_length;
}

static void make_directory(struct zip_archive *archive)
{
    uint64_t file_length = archive->length;
    size_t count = 0;
    archive->directory = allocate(MAX_DIRECTORY_LENGTH, 1);
    archive->length = 0;
    for (uint64_t next; (next = add_to_directory(archive, archive->length, file_length)) != 0;
         count++) {
        archive->length = next;
    }
    uint8_t *end = archive->directory + archive->directory_length;
    put_number(end, 0x06054B50, 4);
    put_number(end + 8, count, 2);
    put_number(end + 10, count, 2);
    put_number(end + 12, archive->directory_length, 4);
    put_number(end + 16, archive->length, 4);
    archive->directory_length += END_LENGTH;
}

struct zip_archive *zip_archive_open(struct input *input)
{
    struct zip_archive *archive = allocate(1, sizeof *archive);
    archive->input = input;
    archive->length = input->length;
    struct zip_reader *reader = zip_reader_open(archive);
    if (reader == NULL) {
        make_directory(archive);
    }
    zip_reader_close(reader);
    return archive;
}

bool zip_archive_is_cut(const struct zip_archive *archive)
{
    return archive->directory != NULL;
}

void zip_archive_close(struct zip_archive *archive)
{
    free(archive->directory);
    free(archive);
}

static bool is_at(unzFile file, const char *name)
{
    char found[MAX_NAME_LENGTH + 1] = "";
    return unzGetCurrentFileInfo64(file, NULL, found, MAX_NAME_LENGTH, NULL, 0, NULL, 0) ==
               UNZ_OK &&
           strcmp(found, name) == 0;
}

/* The entry is usually one of the next, and a search from the first would take long in a large
 * file. */
bool zip_reader_go_to(struct zip_reader *reader, const char *name)
{
    unzCloseCurrentFile(reader->file);
    bool is_found = false;
    while (!is_found && unzGoToNextFile(reader->file) == UNZ_OK) {
        is_found = is_at(reader->file, name);
    }
    for (int status = is_found ? UNZ_END_OF_LIST_OF_FILE : unzGoToFirstFile(reader->file);
         status == UNZ_OK && !(is_found = is_at(reader->file, name));
         status = unzGoToNextFile(reader->file)) {
    }
    reader->is_at_entry = is_found && unzOpenCurrentFile(reader->file) == UNZ_OK;
    return is_found;
}

int zip_reader_read(struct zip_reader *reader, void *bytes, size_t capacity)
{
    if (!reader->is_at_entry) {
        return -1;
    }
    ZPOS64_T before = unztell64(reader->file);
    int got = unzReadCurrentFile(reader->file, bytes, (unsigned)capacity);
    if (got < 0) {
        /* What was unpacked before the damage is good. */
        size_t good = (size_t)(unztell64(reader->file) - before);
        reader->is_at_entry = false;
        return good > 0 && good <= capacity ? (int)good : -1;
    }
    return got > 0 ? got : unzCloseCurrentFile(reader->file) == UNZ_OK ? 0 : -1;
}
