#include "cli/pipeline.h"
#include "cli/targets.h"

static enum exit_status run(struct options *options)
{
    for (size_t i = 0; i < options->argument_count; i++) {
        if (!input_check(options->arguments[i])) {
            return EXIT_IO;
        }
    }
    enum exit_status status = targets_check(options, FROM_FILES);
    if (status != EXIT_READ) {
        return status;
    }
    struct pipeline *pipeline = pipeline_open(options, false);
    if (pipeline == NULL) {
        return EXIT_IO;
    }
    bool read = true;
    for (size_t i = 0; i < options->argument_count && !pipeline->done; i++) {
        read = import_file(options->arguments[i], options->input_format, &pipeline->sink) && read;
    }
    return pipeline_close(pipeline, read);
}

const struct command decode_command = {
    .name = "decode",
    .arguments = "FILE...",
    .purpose = "Decode captures, one after the other as one; - is standard input.",
    .examples = "  fieldtap decode samples/hart.log\n"
                "  fieldtap decode -p adam -v dump.bin\n"
                "  fieldtap decode -q night.log -w night.pcap -w night.xml\n",
    .groups = FOR_DECODING | FOR_RUNS | FOR_FILES,
    .run = run,
};
