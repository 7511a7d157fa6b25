#include "platform/live_pcap.h"

#include "core/message.h"

#include <errno.h>
#include <net/if.h>
#include <unistd.h>

#define LINKED(name) pcap_##name,

bool is_network_interface(const char *name)
{
    return strcmp(name, "any") == 0 ||
           (strchr(name, '/') == NULL && strchr(name, ':') == NULL && if_nametoindex(name) != 0);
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

pcap_t *live_pcap_create(const char *name, const struct live_pcap **calls)
{
    static const struct live_pcap linked = {LIVE_PCAP_CALLS(LINKED)};
    char error[PCAP_ERRBUF_SIZE];
    *calls = &linked;
    if (starts_with(name, "usbmon") && !can_read_usbmon(name)) {
        return NULL;
    }
    pcap_t *pcap = pcap_create(name, error);
    if (pcap == NULL) {
        message("cannot listen on %s: %s", name, error);
    }
    return pcap;
}

waitable live_pcap_waitable(pcap_t *pcap)
{
    return pcap_get_selectable_fd(pcap);
}

bool live_pcap_advise(const char *name, int status)
{
    bool is_denied = status == PCAP_ERROR_PERM_DENIED || status == PCAP_ERROR_PROMISC_PERM_DENIED;
    if (is_denied) {
        message("no permission to listen on %s; use sudo, or once: sudo setcap cap_net_raw=eip "
                "\"$(command -v fieldtap)\"",
                name);
    } else if (status == PCAP_ERROR_IFACE_NOT_UP) {
        message("%s is down; bring it up with: sudo ip link set %s up", name, name);
    }
    return is_denied || status == PCAP_ERROR_IFACE_NOT_UP;
}
