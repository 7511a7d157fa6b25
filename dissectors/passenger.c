#include "dissectors/passenger.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SEATS = 512 };

void seats_start(struct seats *seats, const struct setup *setup, const struct carrier *carrier)
{
    *seats = (struct seats){.setup = setup, .carrier = carrier};
    slots_init(&seats->taken, MOST_SEATS, sizeof(struct seat));
}

void seats_stop(struct seats *seats)
{
    slots_free(&seats->taken);
}

static const struct passenger *passenger_of(const struct description *description)
{
    int index = description != NULL ? protocol_index(description->protocol) : -1;
    return index >= 0 ? protocols[index]->passenger : NULL;
}

const struct assignment *seats_assignment(const struct seats *seats, uint64_t station)
{
    for (size_t i = seats->setup->assignment_count; i > 0; i--) {
        const struct assignment *assignment = &seats->setup->assignments[i - 1];
        if (assignment->address == station && passenger_of(assignment->description) != NULL) {
            return assignment;
        }
    }
    return NULL;
}

static struct seat *take_seat(struct seats *seats, uint64_t station,
                              const struct assignment *assignment)
{
    const struct passenger *passenger = passenger_of(assignment->description);
    if (passenger == NULL) {
        return NULL;
    }
    struct seat *seat = slots_get(&seats->taken, station, NULL);
    seat->assignment = *assignment;
    seat->passenger = passenger->board(seat->state, seats->carrier, assignment) ? passenger : NULL;
    return seat;
}

static struct seat *find_seat(struct seats *seats, uint64_t station)
{
    struct seat *seat = slots_find(&seats->taken, station);
    if (seat != NULL) {
        return seat;
    }
    const struct assignment *assignment = seats_assignment(seats, station);
    assignment = assignment != NULL ? assignment : seats_assignment(seats, ANY_ADDRESS);
    if (assignment == NULL && seats->everywhere != NULL) {
        return take_seat(seats, station,
                         &(struct assignment){
                             ANY_ADDRESS, setup_description(seats->setup, seats->everywhere), ""});
    }
    return assignment != NULL ? take_seat(seats, station, assignment) : NULL;
}

struct seat *seat_of(struct seats *seats, uint64_t station)
{
    struct seat *seat = find_seat(seats, station);
    return seat != NULL && seat->passenger != NULL ? seat : NULL;
}

static bool is_same_word(const char *word, const void *sought)
{
    return strcmp(word, sought) == 0;
}

void seats_note_vendor(struct seats *seats, uint64_t station, unsigned vendor)
{
    if (find_seat(seats, station) == NULL) {
        char identity[48];
        snprintf(identity, sizeof identity, "%s=%u", seats->carrier->name, vendor);
        take_seat(seats, station,
                  &(struct assignment){
                      station,
                      catalog_identify(seats->setup->catalog, NULL, is_same_word, identity), ""});
    }
}

bool seat_fits(const struct seat *seat, size_t image_size)
{
    return seat != NULL && seat->passenger->fits(image_size);
}

/* A damaged frame is read with a copy of the state, so that it teaches nothing. */
static void *state_for(struct seat *seat, const struct record *out, struct seat *copy)
{
    if (!out->suspect) {
        return seat->state;
    }
    *copy = *seat;
    return copy->state;
}

bool seat_image(struct seat *seat, const struct image *image, struct record *out)
{
    size_t size = 0;
    for (size_t i = 0; i < image->count; i++) {
        size += cursor_left(&image->parts[i]);
        if (!seat_fits(seat, cursor_left(&image->parts[i]))) {
            return false;
        }
    }
    if (!seat_fits(seat, size)) {
        return false;
    }
    struct seat copy;
    out->protocol = seat->assignment.description->protocol;
    seat->passenger->image(state_for(seat, out, &copy), image, out);
    return true;
}

bool seat_acyclic(struct seat *seat, const struct acyclic *access, struct cursor *data,
                  struct record *out)
{
    struct seat copy;
    if (seat == NULL || !seat->passenger->acyclic(state_for(seat, out, &copy), access, data, out)) {
        return false;
    }
    out->protocol = seat->assignment.description->protocol;
    return true;
}
