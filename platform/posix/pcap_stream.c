#include "platform/pcap_stream.h"

#include "core/message.h"

#include <stdio_ext.h>
#include <stdlib.h>

const bool pcap_source_has_thread = false;

struct pcap_reader {
    struct pcap_source source;
    pcap_t *pcap;
};

static ssize_t read_source(void *cookie, char *bytes, size_t capacity)
{
    const struct pcap_reader *reader = cookie;
    return (ssize_t)reader->source.read(reader->source.context, bytes, capacity);
}

struct pcap_reader *pcap_reader_open(struct pcap_source source, pcap_t **pcap,
                                     char error[PCAP_ERRBUF_SIZE])
{
    struct pcap_reader *reader = allocate(1, sizeof *reader);
    reader->source = source;
    FILE *file = fopencookie(reader, "r", (cookie_io_functions_t){.read = read_source});
    text_copy(error, PCAP_ERRBUF_SIZE, "out of memory");
    if (file != NULL) {
        __fsetlocking(file, FSETLOCKING_BYCALLER);
        *pcap = reader->pcap = pcap_fopen_offline(file, error);
    }
    if (reader->pcap == NULL) {
        if (file != NULL) {
            fclose(file);
        }
        free(reader);
        return NULL;
    }
    return reader;
}

bool pcap_reader_is_waiting(const struct pcap_reader *reader)
{
    (void)reader;
    return false;
}

void pcap_reader_close(struct pcap_reader *reader)
{
    pcap_close(reader->pcap);
    free(reader);
}

struct pcap_writer {
    struct pcap_target target;
    pcap_dumper_t *dumper;
};

static ssize_t write_target(void *cookie, const char *bytes, size_t length)
{
    const struct pcap_writer *writer = cookie;
    writer->target.write(writer->target.context, bytes, length);
    return (ssize_t)length;
}

struct pcap_writer *pcap_writer_open(pcap_t *description, struct pcap_target target)
{
    struct pcap_writer *writer = allocate(1, sizeof *writer);
    writer->target = target;
    FILE *file = fopencookie(writer, "w", (cookie_io_functions_t){.write = write_target});
    writer->dumper = file != NULL ? pcap_dump_fopen(description, file) : NULL;
    if (writer->dumper == NULL) {
        free(writer);
        return NULL;
    }
    pcap_dump_flush(writer->dumper);
    return writer;
}

void pcap_writer_put(struct pcap_writer *writer, const struct pcap_pkthdr *header,
                     const uint8_t *packet)
{
    pcap_dump((u_char *)writer->dumper, header, packet);
    pcap_dump_flush(writer->dumper);
}

void pcap_writer_close(struct pcap_writer *writer)
{
    pcap_dump_close(writer->dumper);
    free(writer);
}
