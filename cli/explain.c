#include "capture/logs/parse_bytes.h"
#include "cli/pipeline.h"
#include "cli/targets.h"
#include "core/message.h"
#include "dissectors/ff/names.h"

#include <stdlib.h>

/* The shell removes quotes, so an argument that cannot be hex is text, such as $012\r. */
static bool parse_argument(const char *argument, struct parsed_bytes *out)
{
    const char *declared = strchr(argument, '=') != NULL && strstr(argument, "0x") != NULL
                               ? strchr(argument, '{')
                               : NULL;
    argument = declared != NULL ? declared : argument;
    size_t before = out->length;
    if (argument[0] == '\\' && parse_bytes(argument, out)) {
        return true;
    }
    out->length = before;
    bool text = argument[0] != '"' && (strpbrk(argument, "$#%@~!?<>\\\r\002\004") != NULL);
    return (text ? parse_text(argument, out) : parse_bytes(argument, out)) ||
           fail("%s; give hex such as 'FF FF 02 80 00 00 82' or text such as '$012\\r'",
                out->problem);
}

static enum exit_status explain(const struct options *options, const struct parsed_bytes *parsed)
{
    enum exit_status status = targets_check(options, FROM_ARGUMENTS);
    if (status != EXIT_READ) {
        return status;
    }
    struct pipeline *pipeline = pipeline_open(options, 0);
    if (pipeline == NULL) {
        return EXIT_IO;
    }
    struct chunk chunk = {
        .line = "", .time = NO_TIME, .bytes = parsed->bytes, .length = parsed->length};
    decoder_take(pipeline->decoder, &chunk);
    return pipeline_close(pipeline, true);
}

static enum exit_status run(struct options *options)
{
    const struct protocol *fieldbus = protocols[protocol_index("ff")];
    if (options->setup.has_index && options->protocol != NULL && options->protocol != fieldbus) {
        message("--index names a FOUNDATION Fieldbus object, so it needs -p ff");
        return EXIT_USAGE;
    }
    if (options->setup.has_index && !ff_resolve_index(&options->setup)) {
        return EXIT_USAGE;
    }
    options->protocol = options->setup.has_index ? fieldbus : options->protocol;
    size_t room = 0;
    for (size_t i = 0; i < options->argument_count; i++) {
        room += strlen(options->arguments[i]);
    }
    struct parsed_bytes parsed = {.bytes = allocate(room, 1)};
    bool valid = true;
    for (size_t i = 0; i < options->argument_count && valid; i++) {
        valid = parse_argument(options->arguments[i], &parsed);
    }
    valid = valid && (parsed.length > 0 || fail("there are no bytes to explain"));
    options->view.tree = options->setup.is_verbose = true;
    enum exit_status status = valid ? explain(options, &parsed) : EXIT_USAGE;
    free(parsed.bytes);
    return status;
}

const struct command explain_command = {
    .name = "explain",
    .arguments = "BYTES...",
    .purpose = "Show every field of frames typed or pasted as hex or text.",
    .examples = "  fieldtap explain FF FF FF FF FF 02 80 00 00 82\n"
                "  fieldtap explain '$012\\r' '!01080600\\r'\n"
                "  fieldtap explain -p x328 '<EOT>01M1<ENQ>'\n"
                "  fieldtap explain -d '*=ejx910a' --index 4008 80 41 48 00 00\n",
    .groups = FOR_DECODING | FOR_EXPLAIN,
    .run = run,
};
