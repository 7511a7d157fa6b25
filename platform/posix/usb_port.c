#include "platform/usb_port.h"

#include "platform/port_list.h"
#include "platform/posix/small_file.h"

#include <dirent.h>
#include <libserialport.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

static bool ask_library(const char *device, struct usb_port *port)
{
    struct sp_port *library;
    if (sp_get_port_by_name(device, &library) != SP_OK) {
        return false;
    }
    bool is_usb = sp_get_port_usb_bus_address(library, &port->bus, &port->address) == SP_OK &&
                  sp_get_port_usb_vid_pid(library, &port->vendor, &port->product) == SP_OK;
    const char *serial = sp_get_port_usb_serial(library);
    TEXT_COPY(port->serial, serial != NULL ? serial : "");
    sp_free_port(library);
    return is_usb;
}

/* Returns the largest packet size among them. */
static unsigned long read_endpoints(const char *interface, struct usb_port *port)
{
    unsigned long largest = 0;
    DIR *folder = opendir(interface);
    for (const struct dirent *entry; folder != NULL && (entry = readdir(folder)) != NULL;) {
        char size[16];
        if (strncmp(entry->d_name, "ep_", 3) == 0 &&
            read_first_row(size, sizeof size, "%s/%s/wMaxPacketSize", interface, entry->d_name)) {
            port->endpoints |= usb_endpoint_bit((unsigned)strtoul(entry->d_name + 3, NULL, 16));
            largest = strtoul(size, NULL, 16) > largest ? strtoul(size, NULL, 16) : largest;
        }
    }
    if (folder != NULL) {
        closedir(folder);
    }
    return largest;
}

static void read_chip(const char *interface, struct usb_port *port)
{
    static const struct {
        const char *driver;
        enum usb_chip chip;
    } chips[] = {{"ftdi_sio", CHIP_FTDI},
                 {"ch341", CHIP_CH340},
                 {"cp210x", CHIP_CP210X},
                 {"pl2303", CHIP_CDC},
                 {"cdc_acm", CHIP_CDC}};
    char link[PATH_MAX + 8];
    char driver[PATH_MAX];
    snprintf(link, sizeof link, "%s/driver", interface);
    const char *name = realpath(link, driver) != NULL ? basename(driver) : "";
    for (size_t i = 0; i < COUNT(chips); i++) {
        port->chip = strcmp(name, chips[i].driver) == 0 ? chips[i].chip : port->chip;
    }
    if (read_endpoints(interface, port) == 512 && port->chip == CHIP_FTDI) {
        port->chip = CHIP_FTDI_FAST;
    }
    /* A CDC-ACM port belongs to a control interface, and its data to the next interface. */
    if (strcmp(name, "cdc_acm") == 0) {
        const char *number = strrchr(interface, '.') + 1;
        snprintf(link, sizeof link, "%.*s%ld", (int)(number - interface), interface,
                 strtol(number, NULL, 10) + 1);
        read_endpoints(link, port);
    }
}

/* In sysfs a port is .../1-2.3:1.0/ttyUSB0, or that interface itself: POSITION:CONFIGURATION.NUMBER
 */
bool usb_port_describe(const char *path, struct usb_port *port)
{
    char device[PATH_MAX];
    char link[PATH_MAX];
    char interface[PATH_MAX];
    char number[8];
    *port = (struct usb_port){0};
    if (realpath(path, device) == NULL || !ask_library(device, port)) {
        return false;
    }
    TEXT_COPY(port->device, device);
    snprintf(link, sizeof link, "/sys/class/tty/%s/device", basename(port->device));
    if (realpath(link, interface) == NULL) {
        return false;
    }
    if (read_first_row(number, sizeof number, "%s/port_number", interface)) {
        *strrchr(interface, '/') = '\0';
    }
    const char *name = basename(interface);
    const char *colon = strchr(name, ':');
    if (colon == NULL || strchr(colon, '.') == NULL) {
        return false;
    }
    snprintf(port->position, sizeof port->position, "%.*s", (int)(colon - name), name);
    snprintf(port->part, sizeof port->part, "%.16s/%s", colon + 1, number);
    read_chip(interface, port);
    return true;
}

struct search {
    bool (*matches)(const struct usb_port *port, const struct usb_port *sought);
    const struct usb_port *sought;
    struct usb_port found;
    bool has_found;
};

static void visit(void *context, const struct port_entry *entry)
{
    struct search *search = context;
    search->has_found = search->has_found || (usb_port_describe(entry->device, &search->found) &&
                                              search->matches(&search->found, search->sought));
}

static bool find(bool (*matches)(const struct usb_port *port, const struct usb_port *sought),
                 const struct usb_port *sought, struct usb_port *found)
{
    struct search search = {.matches = matches, .sought = sought};
    port_list(visit, &search);
    *found = search.found;
    return search.has_found;
}

static bool is_same(const struct usb_port *port, const struct usb_port *known)
{
    return port->vendor == known->vendor && port->product == known->product &&
           strcmp(port->part, known->part) == 0 &&
           (known->serial[0] != '\0' ? strcmp(port->serial, known->serial)
                                     : strcmp(port->position, known->position)) == 0;
}

static bool is_duplicate(const struct usb_port *port, const struct usb_port *known)
{
    return is_same(port, known) && strcmp(port->position, known->position) != 0;
}

static bool owns_endpoint(const struct usb_port *port, const struct usb_port *sought)
{
    return port->bus == sought->bus && port->address == sought->address &&
           (port->endpoints & sought->endpoints) != 0;
}

void usb_port_check_serial(struct usb_port *port)
{
    struct usb_port duplicate;
    if (find(is_duplicate, port, &duplicate)) {
        port->serial[0] = '\0';
    }
}

bool usb_port_find(const struct usb_port *known, struct usb_port *found)
{
    return find(is_same, known, found);
}

enum usb_chip usb_port_chip_at(unsigned bus, unsigned address, unsigned endpoint)
{
    struct usb_port sought = {
        .bus = (int)bus, .address = (int)address, .endpoints = usb_endpoint_bit(endpoint)};
    struct usb_port found;
    return find(owns_endpoint, &sought, &found) ? found.chip : CHIP_UNKNOWN;
}
