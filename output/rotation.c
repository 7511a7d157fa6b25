#include "output/rotation.h"

#include "platform/file.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* night.pcap becomes night-00001.pcap. */
static void name_part(const struct rotation *rotation, uint64_t number, char path[PATH_MAX])
{
    const char *dot = path_extension(rotation->pattern);
    snprintf(path, PATH_MAX, "%.*s-%05" PRIu64 "%s", (int)(dot - rotation->pattern),
             rotation->pattern, number, dot);
}

static uint64_t highest_part(const char *pattern)
{
    char path[PATH_MAX];
    const char *name = path_name(pattern);
    snprintf(path, sizeof path, "%.*s.", (int)(name - pattern), pattern);
    const char *dot = path_extension(name);
    size_t stem = (size_t)(dot - name);
    uint64_t highest = 0;
    DIR *folder = opendir(path);
    for (const struct dirent *entry; folder != NULL && (entry = readdir(folder)) != NULL;) {
        if (strncmp(entry->d_name, name, stem) == 0 && entry->d_name[stem] == '-') {
            char *end;
            uint64_t number = strtoull(entry->d_name + stem + 1, &end, 10);
            highest =
                strcmp(end, dot) == 0 && number > highest && number < UINT32_MAX ? number : highest;
        }
    }
    if (folder != NULL) {
        closedir(folder);
    }
    return highest;
}

const char *rotation_start(struct rotation *rotation, const struct rotation_limits *limits,
                           const char *pattern)
{
    uint64_t number = highest_part(pattern) + 1;
    *rotation = (struct rotation){
        .limits = *limits, .pattern = pattern, .first = number, .last = number, .started = NO_TIME};
    name_part(rotation, number, rotation->path);
    return rotation->path;
}

static bool is_due(const struct rotation *rotation, const struct sink *sink,
                   const struct record *record, unsigned times)
{
    const struct rotation_limits *limits = &rotation->limits;
    bool is_old = limits->time > 0 && rotation->started != NO_TIME &&
                  record->source.time != NO_TIME &&
                  record->source.time - rotation->started >= times * limits->time;
    return is_old || (limits->size > 0 && sink_size(sink) >= times * limits->size);
}

void rotation_prepare(struct rotation *rotation, struct writer *writer, const struct record *record)
{
    /* A reply stays with its request, unless nothing but replies comes. */
    bool follows = record->kind == KIND_REPLY || record->source.kind == CHUNK_NO_REPLY;
    if (rotation->has_records && writer->sink->state == SINK_OPEN &&
        is_due(rotation, writer->sink, record, follows ? 2 : 1)) {
        char path[PATH_MAX];
        struct writer next;
        sink_flush(writer->sink);
        name_part(rotation, rotation->last + 1, path);
        if (writer->sink->state != SINK_OPEN ||
            !writer_open(&next, writer->format, path, false, writer->view)) {
            writer->sink->state = SINK_FAILED;
            return;
        }
        sink_start(next.sink);
        next.sink->state = writer_close(writer) ? next.sink->state : SINK_FAILED;
        *writer = next;
        TEXT_COPY(rotation->path, path);
        writer->sink->name = rotation->path;
        rotation->started = NO_TIME;
        if (++rotation->last - rotation->first == rotation->limits.ring) {
            name_part(rotation, rotation->first++, path);
            remove(path);
        }
    }
    rotation->has_records = true;
    rotation->started = rotation->started == NO_TIME ? record->source.time : rotation->started;
}
