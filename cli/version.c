#include "cli/manual.h"
#include "platform/screen.h"
#include "platform/serial.h"

#include <libxml/parser.h>
#include <pcap/pcap.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* The libraries are those that were loaded, which may be newer than those it was built with. */
void print_version(void)
{
    char buffer[600];
    struct text text = TEXT_ON(buffer);
    long xml = strtol(xmlParserVersion, NULL, 10);
    text_add(&text, "fieldtap " FIELDTAP_VERSION "\n");
    text_serial_library(&text);
    text_format(&text, "%s\nlibxml2 %ld.%ld.%ld\n", pcap_lib_version(), xml / 10000,
                xml / 100 % 100, xml % 100);
    text_screen_library(&text);
    const char *sound = sf_version_string(); /* "libsndfile-1.2.0" */
    printf("%szlib %s\nlibsndfile %s\n", buffer, zlibVersion(),
           sound + strcspn(sound, "0123456789"));
}
