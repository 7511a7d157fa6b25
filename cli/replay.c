#include "cli/options.h"
#include "core/message.h"
#include "platform/player.h"

#include <stdio.h>

static bool play(void *player, const struct chunk *chunk)
{
    return player_play(player, chunk);
}

static bool replay(struct player *player, const struct options *options)
{
    const char *port = options->link != NULL ? options->link : player->path;
    printf("%s\n", port);
    fflush(stdout);
    message("waiting for a listener; in another terminal, run: fieldtap capture %s", port);
    struct chunk_sink sink = {.context = player, .take = play};
    return !player_await_listener(player) ||
           import_file(options->arguments[0], &options->import, &sink);
}

static enum exit_status run(struct options *options)
{
    if (options->argument_count > 1) {
        message("'replay' takes one file, not %zu", options->argument_count);
        return EXIT_USAGE;
    }
    struct player player;
    if (!input_check(options->arguments[0]) ||
        !player_open(&player, options->speed, options->longest_gap, options->link)) {
        return EXIT_IO;
    }
    bool played = replay(&player, options);
    player_close(&player);
    return played ? EXIT_READ : EXIT_IO;
}

const struct command replay_command = {
    .name = "replay",
    .arguments = "FILE",
    .purpose = "Play a capture into a new pseudo-terminal, once a program has opened it.",
    .examples = "  fieldtap replay samples/hart.log\n"
                "  fieldtap replay --max-gap 1 --link /tmp/bus night.pcap\n",
    .groups = FOR_FILES | FOR_REPLAY,
    .run = run,
};
