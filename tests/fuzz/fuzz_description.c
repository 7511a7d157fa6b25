/* A user's description, and after a zero byte, traffic to decode with it. */
#include "tests/fuzz/harness.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct run run;
    static struct setup setup;
    size_t length = strnlen((const char *)data, size);
    harness_setup(0);
    setup = (struct setup){.catalog = catalog_new()};
    if (catalog_add(setup.catalog, harness_file(data, length)) && catalog_check(setup.catalog)) {
        const struct catalog_entry *entry = catalog_entry(setup.catalog, 0);
        char option[128];
        snprintf(option, sizeof option, "*=%s", entry->name);
        setup_assign(&setup, option, NULL);
        run_start(&run, protocols[protocol_index(entry->protocol)], &setup, 0);
        decoder_take(run.decoder, &(struct chunk){.line = "",
                                                  .time = NO_TIME,
                                                  .bytes = data + length,
                                                  .length = size - length});
        run_finish(&run);
    }
    catalog_free(setup.catalog);
    return 0;
}
