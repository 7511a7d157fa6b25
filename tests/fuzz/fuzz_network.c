/* Ethernet to records. After a byte of options, each packet has two bytes of length before it. */
#include "capture/network/network.h"
#include "tests/fuzz/harness.h"

#include <pcap/dlt.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct run run;
    struct cursor in = cursor_on(data, size);
    unsigned options = cursor_u8(&in);
    run_start(&run, options >= 0x80 ? protocols[options / 4 % protocol_count] : NULL,
              harness_setup(options), size);
    struct network *network = network_new(&run.sink);
    for (int64_t time = 0; cursor_left(&in) >= 2 && !in.failed; time += 300 * MILLISECOND) {
        struct cursor packet = cursor_part(&in, cursor_be16(&in));
        network_take(network, DLT_EN10MB, time, cursor_rest(&packet), cursor_left(&packet));
    }
    network_close(network);
    run_finish(&run);
    return 0;
}
