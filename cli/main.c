#include "analysis/decoding/guess.h"
#include "cli/descriptions.h"
#include "cli/extcap.h"
#include "cli/manual.h"
#include "core/message.h"
#include "core/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

const struct command *const commands[] = {&capture_command,  &decode_command, &explain_command,
                                          &scan_command,     &replay_command, &list_command,
                                          &wireshark_command};
const size_t command_count = COUNT(commands);

/* All but the first are for the build, which installs what they print. */
static const struct {
    const char *word;
    void (*print)(void);
} texts[] = {{"--version", print_version},
             {"--man-page", print_man_page},
             {"--bash-completion", print_bash_completion},
             {"--zsh-completion", print_zsh_completion}};

static void print_usage(FILE *stream)
{
    fputs("fieldtap: a passive analyzer for HART, ADAM, Modbus, X3.28 and SAI buses\n\n"
          "usage: fieldtap COMMAND [OPTION]... ARGUMENT...\n\n",
          stream);
    for (size_t i = 0; i < COUNT(commands); i++) {
        fprintf(stream, "  %-9s %s\n", commands[i]->name, commands[i]->purpose);
    }
    fputs("\n'fieldtap COMMAND --help' has its options and examples.\n", stream);
}

static enum exit_status run_command(const struct command *command, int count, char **arguments)
{
    struct options options;
    if (!options_parse(command, count, arguments, &options)) {
        return EXIT_USAGE;
    }
    if (options.help) {
        options_print_help(command);
        return EXIT_READ;
    }
    tzset();
    options.summary = options.summary || options.sheets;
    options.sheets = options.sheets || options.format == &curves_output;
    options.import.count_framed = count_framed;
    options.import.settings = (struct line_settings){options.baud, options.mode};
    options.import.judge = &options.setup;
    options.setup.is_verbose = options.view.tree;
    enum exit_status status = descriptions_load(&options);
    if (status == EXIT_READ && options.expression != NULL) {
        options.filter = filter_new(options.expression, options.setup.catalog);
        status = options.filter != NULL ? EXIT_READ : EXIT_USAGE;
    }
    if (status == EXIT_READ) {
        status = stop_on_signals() ? command->run(&options) : EXIT_IO;
    }
    filter_free(options.filter);
    catalog_free(options.setup.catalog);
    return status;
}

static enum exit_status dispatch(int count, char **arguments)
{
    const char *word = count > 1 ? arguments[1] : NULL;
    if (word == NULL) {
        print_usage(stderr);
        return EXIT_USAGE;
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        print_usage(stdout);
        return EXIT_READ;
    }
    for (size_t i = 0; i < COUNT(texts); i++) {
        if (strcmp(word, texts[i].word) == 0) {
            texts[i].print();
            return EXIT_READ;
        }
    }
    if (strcmp(word, "wireshark") == 0 && count > 2 && strcmp(arguments[2], "extcap") == 0) {
        return extcap_answer(count - 3, arguments + 3, run_command);
    }
    for (size_t i = 0; i < COUNT(commands); i++) {
        if (strcmp(commands[i]->name, word) == 0) {
            return run_command(commands[i], count - 1, arguments + 1);
        }
    }
    message("there is no command '%s'; see 'fieldtap --help'", word);
    return EXIT_USAGE;
}

int main(int count, char **arguments)
{
    /* Started with a standard stream closed, the next file opened would take its place. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) != stream) {
            return EXIT_IO;
        }
    }
    enum exit_status status = dispatch(count, arguments);
    if (fflush(stdout) != 0 && errno != EPIPE) {
        message("cannot write standard output: %s", strerror(errno));
        return EXIT_IO;
    }
    return (int)status;
}
