#include "dissectors/profile.h"
#include "dissectors/summary.h"

#include <stdio.h>
#include <string.h>

enum { MAX_BINDINGS = 32768 };

void bindings_start(struct bindings *bindings, const struct setup *setup,
                    const struct carrier *carrier)
{
    *bindings = (struct bindings){.setup = setup, .carrier = carrier};
    slots_init(&bindings->by_station, MAX_BINDINGS, sizeof(struct binding));
    slots_init(&bindings->watches, MAX_BINDINGS, PROFILE_WATCH_SIZE);
    for (size_t i = 0; i < protocol_count && bindings->watched_for == NULL; i++) {
        bindings->watched_for = protocols[i]->profile != NULL ? protocols[i] : NULL;
    }
}

void bindings_stop(struct bindings *bindings)
{
    slots_free(&bindings->by_station);
    slots_free(&bindings->watches);
}

static const struct profile *profile_of(const struct description *description)
{
    int index = description != NULL ? protocol_index(description->protocol) : -1;
    return index >= 0 ? protocols[index]->profile : NULL;
}

const struct assignment *bindings_assignment(const struct bindings *bindings, uint64_t station)
{
    for (size_t i = bindings->setup->assignment_count; i > 0; i--) {
        const struct assignment *assignment = &bindings->setup->assignments[i - 1];
        if (assignment->address == station && profile_of(assignment->description) != NULL) {
            return assignment;
        }
    }
    return NULL;
}

static struct binding *make_binding(struct bindings *bindings, uint64_t station,
                                    const struct assignment *assignment)
{
    const struct profile *profile = profile_of(assignment->description);
    if (profile == NULL) {
        return NULL;
    }
    struct binding *binding = slots_get(&bindings->by_station, station, NULL);
    setup_note_traffic(bindings->setup, assignment->description->protocol, station);
    binding->assignment = *assignment;
    binding->profile =
        profile->start(binding->state, bindings->carrier, assignment) ? profile : NULL;
    return binding;
}

static struct binding *find_binding(struct bindings *bindings, uint64_t station)
{
    struct binding *binding = slots_find(&bindings->by_station, station);
    if (binding != NULL ||
        (bindings->setup->assignment_count == 0 && bindings->default_description == NULL)) {
        return binding;
    }
    const struct assignment *assignment = bindings_assignment(bindings, station);
    assignment = assignment != NULL ? assignment : bindings_assignment(bindings, ANY_ADDRESS);
    if (assignment == NULL && bindings->default_description != NULL) {
        return make_binding(
            bindings, station,
            &(struct assignment){ANY_ADDRESS,
                                 setup_description(bindings->setup, bindings->default_description),
                                 ""});
    }
    return assignment != NULL ? make_binding(bindings, station, assignment) : NULL;
}

struct binding *binding_of(struct bindings *bindings, uint64_t station)
{
    struct binding *binding = find_binding(bindings, station);
    return binding != NULL && binding->profile != NULL ? binding : NULL;
}

static bool is_same_word(const char *word, const void *sought)
{
    return strcmp(word, sought) == 0;
}

void bindings_note_vendor(struct bindings *bindings, uint64_t station, unsigned vendor)
{
    if (find_binding(bindings, station) == NULL) {
        char identity[48];
        snprintf(identity, sizeof identity, "%s=%u", bindings->carrier->name, vendor);
        make_binding(bindings, station,
                     &(struct assignment){
                         station,
                         catalog_identify(bindings->setup->catalog, NULL, is_same_word, identity),
                         ""});
    }
}

bool binding_fits(const struct binding *binding, size_t image_size)
{
    return binding != NULL && binding->profile->fits(image_size);
}

static bool image_fits(const struct profile *profile, const struct image *image)
{
    size_t size = 0;
    for (size_t i = 0; i < image->count; i++) {
        if (i == MAX_IMAGE_PARTS || !profile->fits(cursor_left(&image->parts[i]))) {
            return false;
        }
        size += cursor_left(&image->parts[i]);
    }
    return profile->fits(size);
}

void bindings_watch(struct bindings *bindings, uint64_t station, const struct image *image,
                    const struct record *record)
{
    const struct protocol *protocol = bindings->watched_for;
    if (protocol == NULL || record->suspect || !image->valid ||
        !image_fits(protocol->profile, image) || find_binding(bindings, station) != NULL) {
        return;
    }
    void *watch = slots_get(&bindings->watches, station, NULL);
    if (protocol->profile->recognises(watch, bindings->setup, image, record->source.time)) {
        struct assignment inferred = {station, setup_description(bindings->setup, protocol->name),
                                      ""};
        struct binding *binding = make_binding(bindings, station, &inferred);
        if (binding != NULL) {
            binding->must_announce = true;
        }
    }
}

static void announce(struct binding *binding, struct record *out)
{
    if (binding->must_announce && !out->suspect) {
        summarise_states(
            out, record_format(out, "inferred from its behaviour; -d %s=%s,off turns that off",
                               out->address_buffer, out->protocol));
        binding->must_announce = false;
    }
}

/* A damaged frame is read with a copy of the state, so that nothing is learned from it. */
static void *state_for(struct binding *binding, const struct record *out, struct binding *copy)
{
    if (!out->suspect) {
        return binding->state;
    }
    *copy = *binding;
    return copy->state;
}

bool binding_dissect_image(struct binding *binding, const struct image *image, struct record *out)
{
    if (binding == NULL || !image_fits(binding->profile, image)) {
        return false;
    }
    struct binding copy;
    out->protocol = binding->assignment.description->protocol;
    binding->profile->image(state_for(binding, out, &copy), image, out);
    announce(binding, out);
    return true;
}

bool binding_dissect_acyclic(struct binding *binding, const struct acyclic *access,
                             struct cursor *data, struct record *out)
{
    struct binding copy;
    if (binding == NULL ||
        !binding->profile->acyclic(state_for(binding, out, &copy), access, data, out)) {
        return false;
    }
    out->protocol = binding->assignment.description->protocol;
    return true;
}
