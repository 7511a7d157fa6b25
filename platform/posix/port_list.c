#include "platform/port_list.h"

#include "platform/posix/small_file.h"

#include <glob.h>
#include <libserialport.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The kernel keeps names for on-board ports that are not fitted, and gives them type 0. */
static bool is_placeholder(const char *name)
{
    char type[8];
    return read_first_row(type, sizeof type, "/sys/class/tty/%s/type", name) && type[0] == '0';
}

static const char *link_to(const glob_t *links, const char *device)
{
    char target[PATH_MAX];
    for (size_t i = 0; i < links->gl_pathc; i++) {
        if (realpath(links->gl_pathv[i], target) != NULL && strcmp(target, device) == 0) {
            return links->gl_pathv[i];
        }
    }
    return NULL;
}

static void describe(const char *device, struct text *description)
{
    struct sp_port *port;
    if (sp_get_port_by_name(device, &port) == SP_OK) {
        const char *words = sp_get_port_description(port);
        if (words != NULL && sp_get_port_transport(port) != SP_TRANSPORT_NATIVE) {
            text_add_safely(description, words);
        }
        sp_free_port(port);
    }
    if (description->length == 0) {
        text_add(description, "serial port");
    }
}

size_t port_list(void (*visit)(void *context, const struct port_entry *entry), void *context)
{
    glob_t ports = {0};
    glob_t links = {0};
    glob("/sys/class/tty/*/device", 0, NULL, &ports);
    glob("/dev/serial/by-id/*", 0, NULL, &links);
    size_t count = 0;
    for (size_t i = 0; i < ports.gl_pathc; i++) {
        char *name = ports.gl_pathv[i] + strlen("/sys/class/tty/");
        name[strcspn(name, "/")] = '\0';
        if (!is_placeholder(name)) {
            char device[PATH_MAX];
            char buffer[256];
            struct text description = TEXT_ON(buffer);
            snprintf(device, sizeof device, "/dev/%s", name);
            describe(device, &description);
            visit(context, &(struct port_entry){device, link_to(&links, device), description.data});
            count++;
        }
    }
    globfree(&ports);
    globfree(&links);
    return count;
}
