#include "capture/network/interface.h"

#include "capture/packets/packets.h"
#include "core/message.h"
#include "core/number.h"
#include "core/stop.h"

#include <errno.h>
#include <net/if.h>
#include <pcap/pcap.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The kernel's ring is the queue. It hands over a part when that is full, or after BATCH_MS. */
enum {
    RING_SIZE = 8 << 20,
    SNAP_LENGTH = 262144,
    BATCH_MS = 2,
    DRAIN_MS = 20,
    PACKETS_PER_READ = 256,
    MAX_WAIT_MS = 1000
};

struct interface {
    struct source source;
    char name[IF_NAMESIZE];
    pcap_t *pcap;
    struct packets *packets;
    const struct chunk_sink *sink; /* of the current read */
    int64_t end_time;
    int64_t newest;   /* the last packet's time */
    unsigned dropped; /* packets whose loss has been reported */
};

bool interface_is_usb(const char *name)
{
    uint32_t bus;
    return strncmp(name, "usbmon", 6) == 0 && digits_parse_string(name + 6, 10, &bus);
}

bool interface_exists(const char *name)
{
    return strcmp(name, "any") == 0 || interface_is_usb(name) ||
           (strchr(name, '/') == NULL && strchr(name, ':') == NULL && if_nametoindex(name) != 0);
}

static bool apply_filter(pcap_t *pcap, const char *filter, bool install)
{
    struct bpf_program program;
    if (pcap_compile(pcap, &program, filter, 1, PCAP_NETMASK_UNKNOWN) != 0) {
        return fail("--bpf '%s': %s; see 'man pcap-filter'", filter, pcap_geterr(pcap));
    }
    bool applied =
        !install || pcap_setfilter(pcap, &program) == 0 || fail("--bpf: %s", pcap_geterr(pcap));
    pcap_freecode(&program);
    return applied;
}

bool interface_check_filter(const char *filter)
{
    pcap_t *pcap = pcap_open_dead(DLT_EN10MB, SNAP_LENGTH);
    bool valid = pcap != NULL && apply_filter(pcap, filter, false);
    if (pcap != NULL) {
        pcap_close(pcap);
    }
    return valid;
}

static void take_packet(u_char *context, const struct pcap_pkthdr *header, const u_char *packet)
{
    struct interface *interface = (void *)context;
    interface->newest = packet_time(header);
    packets_take(interface->packets, header, packet, interface->sink);
}

static void report_drops(struct interface *interface, const struct chunk_sink *sink)
{
    struct pcap_stat counts;
    if (pcap_stats(interface->pcap, &counts) == 0 && counts.ps_drop != interface->dropped) {
        sink->take(sink->context, &(struct chunk){.kind = CHUNK_PACKETS_DROPPED,
                                                  .line = interface->name,
                                                  .time = timestamp_now(),
                                                  .count = counts.ps_drop - interface->dropped});
        interface->dropped = counts.ps_drop;
    }
}

static int dispatch(struct interface *interface, const struct chunk_sink *sink, int wait_ms,
                    bool wakes_on_stop)
{
    struct pollfd watched[] = {{pcap_get_selectable_fd(interface->pcap), POLLIN, 0},
                               {stop_descriptor(), POLLIN, 0}};
    interface->sink = sink;
    poll(watched, wakes_on_stop ? 2 : 1, wait_ms);
    int count = pcap_dispatch(interface->pcap, PACKETS_PER_READ, take_packet, (u_char *)interface);
    report_drops(interface, sink);
    return count;
}

static enum source_status read_packets(struct source *source, const struct chunk_sink *sink,
                                       int64_t deadline)
{
    struct interface *interface = (struct interface *)source;
    int64_t now = timestamp_now();
    if (stop_requested() || (interface->end_time != NO_TIME && now >= interface->end_time)) {
        return SOURCE_ENDED;
    }
    int64_t until = now + MAX_WAIT_MS * MILLISECOND;
    until = deadline != NO_TIME && deadline < until ? deadline : until;
    until =
        interface->end_time != NO_TIME && interface->end_time < until ? interface->end_time : until;
    int count =
        dispatch(interface, sink,
                 until > now ? (int)((until - now + MILLISECOND - 1) / MILLISECOND) : 0, true);
    if (count < 0) {
        message("cannot go on listening on %s: %s", interface->name, pcap_geterr(interface->pcap));
    }
    return count < 0 ? SOURCE_FAILED : count > 0 ? SOURCE_DELIVERED : SOURCE_SILENT;
}

static void close_interface(struct source *source, const struct chunk_sink *sink)
{
    struct interface *interface = (struct interface *)source;
    /*
     * Drain the packets from before the stop. Stop at the first newer one, or a busy network would
     * never let this end.
     */
    int64_t stopped = timestamp_now();
    while (sink != NULL && dispatch(interface, sink, DRAIN_MS, false) > 0 &&
           interface->newest <= stopped) {
    }
    packets_close(interface->packets);
    pcap_close(interface->pcap);
    free(interface);
}

static bool activate(pcap_t *pcap, const char *name, const char *filter)
{
    char error[PCAP_ERRBUF_SIZE];
    pcap_set_snaplen(pcap, SNAP_LENGTH);
    pcap_set_promisc(pcap, strcmp(name, "any") != 0);
    pcap_set_buffer_size(pcap, RING_SIZE);
    pcap_set_timeout(pcap, BATCH_MS);
    int status = pcap_activate(pcap);
    if (status == PCAP_ERROR_PERM_DENIED || status == PCAP_ERROR_PROMISC_PERM_DENIED) {
        return fail("no permission to listen on %s; use sudo, or once: sudo setcap cap_net_raw=eip "
                    "\"$(command -v fieldtap)\"",
                    name);
    }
    if (status == PCAP_ERROR_IFACE_NOT_UP) {
        return fail("%s is down; bring it up with: sudo ip link set %s up", name, name);
    }
    if (status < 0 || pcap_setnonblock(pcap, 1, error) != 0) {
        return fail("cannot listen on %s: %s", name, status < 0 ? pcap_geterr(pcap) : error);
    }
    return filter == NULL || apply_filter(pcap, filter, true);
}

static bool can_read_usbmon(const char *name)
{
    char device[64];
    snprintf(device, sizeof device, "/dev/%s", name);
    if (access(device, R_OK) == 0) {
        return true;
    }
    return errno == ENOENT ? fail("there is no %s; load the kernel's USB monitor with: sudo "
                                  "modprobe usbmon. The number is the bus that lsusb shows",
                                  device)
                           : fail("cannot read %s: %s; use sudo", device, strerror(errno));
}

struct source *interface_open(const char *name, const char *filter,
                              const struct import_options *options, int64_t end_time)
{
    char error[PCAP_ERRBUF_SIZE];
    if (interface_is_usb(name) && !can_read_usbmon(name)) {
        return NULL;
    }
    pcap_t *pcap = pcap_create(name, error);
    if (pcap == NULL) {
        message("cannot listen on %s: %s", name, error);
        return NULL;
    }
    struct interface *interface = allocate(1, sizeof *interface);
    *interface = (struct interface){.source = {.read = read_packets, .close = close_interface},
                                    .pcap = pcap,
                                    .end_time = end_time};
    TEXT_COPY(interface->name, name);
    TEXT_COPY(interface->source.description, name);
    interface->packets = activate(pcap, name, filter)
                             ? packets_open(pcap_datalink(pcap), interface->name, options)
                             : NULL;
    if (interface->packets == NULL) {
        pcap_close(pcap);
        free(interface);
        return NULL;
    }
    return &interface->source;
}
