#include "analysis/decoding/misses.h"

#include "analysis/decoding/timeouts.h"

/* A reply is awaited for so many requests after its own, and longer while it is not overdue. */
enum { SURELY_WAITED_REQUESTS = 4 };

void misses_add(struct conversation *conversation, bool is_search)
{
    const struct last_request *request = &conversation->request;
    if (!request->expects_reply || request->is_damaged || request->has_bad_reply ||
        request->is_ended) {
        return;
    }
    struct miss *miss = &conversation->misses[conversation->miss_count++ % REMEMBERED_MISSES];
    *miss = (struct miss){.n = request->n,
                          .station = request->station,
                          .request_count = conversation->request_count,
                          .end_time = request->end_time,
                          .length = (uint8_t)min_size(request->length, sizeof miss->bytes),
                          .is_search = is_search};
    memcpy(miss->bytes, request->bytes, miss->length);
    TEXT_COPY(miss->address, request->address);
}

void misses_remove(struct conversation *conversation, uint64_t n)
{
    for (size_t i = 0; i < REMEMBERED_MISSES; i++) {
        if (conversation->misses[i].n == n) {
            conversation->misses[i].n = 0;
        }
    }
}

struct miss *misses_find(struct conversation *conversation, const struct bus *bus,
                         const struct record *record)
{
    bool has_address = record->address.length > 0 && !bus->protocol->replies_name_no_address;
    for (uint64_t i = 1; i <= REMEMBERED_MISSES; i++) {
        struct miss *miss =
            &conversation->misses[(conversation->miss_count - i) % REMEMBERED_MISSES];
        uint64_t requests_since = conversation->request_count - miss->request_count;
        bool is_awaited = requests_since <= SURELY_WAITED_REQUESTS ||
                          (has_address && requests_since < MAX_AWAITED_EXCHANGES &&
                           record->source.time != NO_TIME && miss->end_time != NO_TIME &&
                           record->source.time - miss->end_time <= LATE_REPLY_WINDOW);
        struct chunk asked = {.kind = CHUNK_FRAME, .bytes = miss->bytes, .length = miss->length};
        bool is_its_device = has_address ? miss->station == station_of(record)
                                         : !miss->is_search && conversation->in_step;
        if (miss->n != 0 && is_awaited && is_its_device && may_answer(bus, &asked, record)) {
            return miss;
        }
    }
    return NULL;
}

bool misses_claim(struct conversation *conversation, const struct bus *bus,
                  const struct record *record)
{
    const struct last_request *request = &conversation->request;
    struct chunk asked = request_frame(request);
    const struct miss *last =
        &conversation->misses[(conversation->miss_count - 1) % REMEMBERED_MISSES];
    return conversation->request_count - last->request_count <= SURELY_WAITED_REQUESTS &&
           request->is_open && !request->is_damaged && record->source.kind == CHUNK_FRAME &&
           record->source.length > 1 && bus->protocol->turn != NULL &&
           bus->protocol->turn(&record->source) != TURN_REQUEST &&
           !may_answer(bus, &asked, record) && misses_find(conversation, bus, record) != NULL;
}
