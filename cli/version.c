#include "cli/manual.h"

#include <curses.h>
#include <libserialport.h>
#include <libxml/parser.h>
#include <pcap/pcap.h>
#include <stdlib.h>
#include <zlib.h>

/* The libraries are those that were loaded, which may be newer than those it was built with. */
void print_version(void)
{
    long xml = strtol(xmlParserVersion, NULL, 10);
    printf("fieldtap %s\nlibserialport %s\n%s\nlibxml2 %ld.%ld.%ld\n%s\nzlib %s\n",
           FIELDTAP_VERSION, sp_get_package_version_string(), pcap_lib_version(), xml / 10000,
           xml / 100 % 100, xml % 100, curses_version(), zlibVersion());
}
