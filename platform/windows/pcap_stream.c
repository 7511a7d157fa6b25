/* Windows has no fopencookie(), so libpcap gets one end of a pipe. */
#include "platform/pcap_stream.h"

#include "core/message.h"
#include "platform/stop.h"
#include "platform/windows/system.h"

#include <stdlib.h>

/* The pipe holds a whole packet of ours, so a writer needs no second thread. */
enum { PIPE_SIZE = 1 << 18, BLOCK_SIZE = 1 << 16, GRACE_MS = 300 };

const bool pcap_source_has_thread = true;

struct pcap_reader {
    struct pcap_source source;
    HANDLE inlet, outlet, thread;
    pcap_t *pcap;
};

static DWORD WINAPI feed(void *context)
{
    struct pcap_reader *reader = context;
    char block[BLOCK_SIZE];
    for (size_t length;
         (length = reader->source.read(reader->source.context, block, sizeof block)) > 0 &&
         WriteFile(reader->inlet, block, (DWORD)length, &(DWORD){0}, NULL);) {
    }
    CloseHandle(reader->inlet);
    return 0;
}

/* With the outlet closed, the thread ends at its next write. But it may be waiting for input. */
static void end_thread(struct pcap_reader *reader)
{
    if (WaitForSingleObject(reader->thread, GRACE_MS) == WAIT_TIMEOUT) {
        stop_request();
        WaitForSingleObject(reader->thread, INFINITE);
    }
    CloseHandle(reader->thread);
    free(reader);
}

struct pcap_reader *pcap_reader_open(struct pcap_source source, pcap_t **pcap,
                                     char error[PCAP_ERRBUF_SIZE])
{
    struct pcap_reader *reader = allocate(1, sizeof *reader);
    reader->source = source;
    if (!CreatePipe(&reader->outlet, &reader->inlet, NULL, PIPE_SIZE) ||
        (reader->thread = CreateThread(NULL, 0, feed, reader, 0, NULL)) == NULL) {
        text_copy(error, PCAP_ERRBUF_SIZE, words_for_error(GetLastError()));
        free(reader);
        return NULL;
    }
    *pcap = reader->pcap = pcap_hopen_offline((intptr_t)reader->outlet, error);
    if (reader->pcap == NULL) {
        CloseHandle(reader->outlet); /* which libpcap leaves open when it fails */
        end_thread(reader);
        return NULL;
    }
    return reader;
}

static DWORD bytes_in(HANDLE outlet)
{
    DWORD waiting = 0;
    return PeekNamedPipe(outlet, NULL, 0, NULL, &waiting, NULL) ? waiting : 0;
}

bool pcap_reader_is_waiting(const struct pcap_reader *reader)
{
    return bytes_in(reader->outlet) == 0;
}

void pcap_reader_close(struct pcap_reader *reader)
{
    pcap_close(reader->pcap);
    end_thread(reader);
}

struct pcap_writer {
    struct pcap_target target;
    HANDLE outlet;
    pcap_dumper_t *dumper;
};

static void pass_on(struct pcap_writer *writer, size_t length)
{
    char block[BLOCK_SIZE];
    DWORD got;
    pcap_dump_flush(writer->dumper);
    for (; length > 0 &&
           ReadFile(writer->outlet, block, (DWORD)min_size(length, sizeof block), &got, NULL);
         length -= got) {
        writer->target.write(writer->target.context, block, got);
    }
}

struct pcap_writer *pcap_writer_open(pcap_t *description, struct pcap_target target)
{
    struct pcap_writer *writer = allocate(1, sizeof *writer);
    HANDLE inlet;
    writer->target = target;
    if (!CreatePipe(&writer->outlet, &inlet, NULL, PIPE_SIZE) ||
        (writer->dumper = pcap_dump_hopen(description, (intptr_t)inlet)) == NULL) {
        free(writer);
        return NULL;
    }
    pass_on(writer, sizeof(struct pcap_file_header));
    return writer;
}

void pcap_writer_put(struct pcap_writer *writer, const struct pcap_pkthdr *header,
                     const uint8_t *packet)
{
    enum { PACKET_HEADER_LENGTH = 16 };
    pcap_dump((u_char *)writer->dumper, header, packet);
    pass_on(writer, PACKET_HEADER_LENGTH + header->caplen);
}

void pcap_writer_close(struct pcap_writer *writer)
{
    pcap_dump_close(writer->dumper);
    CloseHandle(writer->outlet);
    free(writer);
}
