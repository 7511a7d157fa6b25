/* Filters, tried on the records of a HART exchange. */
#include "analysis/filtering/filter.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint8_t exchange[] = {0xFF, 0xFF, 0x02, 0x80, 0x01, 0x00, 0x83, 0xFF,
                                       0xFF, 0x06, 0x80, 0x01, 0x07, 0x00, 0x80, 0x06,
                                       0x40, 0xB0, 0x00, 0x00, 0xF6, 0x55};
    static struct run run;
    const struct setup *setup = harness_setup(0);
    char *expression = strndup((const char *)data, size);
    struct filter *filter = filter_new(expression, setup->catalog);
    if (filter != NULL) {
        run.filter = filter;
        run_start(&run, protocols[protocol_index("hart")], setup, 0);
        decoder_take(run.decoder,
                     &(struct chunk){.line = "a", .bytes = exchange, .length = sizeof exchange});
        run_finish(&run);
    }
    filter_free(filter);
    free(expression);
    return 0;
}
