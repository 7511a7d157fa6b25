#include "platform/player.h"

#include "core/message.h"

bool player_open(struct player *player, double speed, int64_t longest_gap, const char *link)
{
    *player = (struct player){.speed = speed, .longest_gap = longest_gap, .link = link};
    return fail(
        "'replay' needs a pseudo-terminal, which Windows does not have; use 'fieldtap decode'");
}

bool player_await_listener(struct player *player)
{
    (void)player;
    return false;
}

bool player_play(struct player *player, const struct chunk *chunk)
{
    (void)player;
    (void)chunk;
    return false;
}

void player_close(struct player *player)
{
    (void)player;
}
