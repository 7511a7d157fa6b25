/*
 * A capture begins and ends anywhere in the traffic, and so does a loss. What is cut there is no
 * fault of the bus.
 */
#ifndef ANALYSIS_DIAGNOSIS_EDGES_H
#define ANALYSIS_DIAGNOSIS_EDGES_H

#include "analysis/diagnosis/evidence.h"

#define MAX_EDGE_TIME (2 * SECOND)

struct edges {
    int64_t first_time; /* of the capture's first record that has one, and its line: */
    uint64_t first_line;

    /* After the start or a loss, until the first good request. */
    bool is_at_start;
    size_t length, replies;
    int64_t time;

    /* The last record that the end may have cut. */
    uint64_t cut_n; /* 0 once a later record has shown that the traffic went on */
    uint64_t cut_line;
    int64_t cut_time;
    size_t cut_length;
    uint64_t cut_decides;             /* the request in the place of whose reply it came, or 0 */
    bool cut_is_stray, cut_is_damage; /* it has been counted as such */
    struct tally *lone_cut_burst;     /* the count of its device's damage, if it was such a frame */
};

/* The tap begins to hear. */
void edges_begin(struct edges *edges);

/* Each gives whether the start explains this: damaged bytes, and a reply without its request. */
bool edges_explain_damage(struct edges *edges, const struct chunk *damage);
bool edges_explain_reply(struct edges *edges);

/* Follows each record, before it is added to the evidence. */
void edges_note(struct edges *edges, const struct record *record);

/* The tap stops hearing. `last` is the exchange of the cut record, else the newest, or NULL. */
void edges_excuse_cut(struct edges *edges, struct evidence *evidence, struct exchange *last);

#endif
