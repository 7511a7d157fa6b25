/* What ADAM makes of fields that have a role: readings in engineering units, and settings. */
#ifndef DISSECTORS_ADAM_ROLES_H
#define DISSECTORS_ADAM_ROLES_H

#include "dissectors/description/reader.h"
#include "dissectors/io_module/module.h"

/* Settings that an exchange reveals. They are learned once it is clear that they hold. */
struct lessons {
    size_t count;
    struct lesson {
        enum role role;
        size_t channel;
        int64_t value;
    } items[8];
    char name[32];
    size_t value_count;
    struct value values[8]; /* those that the description says to remember */
};

/* One reading of an exchange by one command. */
struct adam_attempt {
    const struct module *module;
    const struct table *const *common_ranges;
    const struct description *description; /* where its parameters are */
    bool has_channel;
    bool lacks_range;
    int64_t first, count;
    struct lessons lessons;
    struct reader reader;
};

/* The reader's hooks; `owner` is the attempt. */
void adam_on_role(void *owner, struct role_field *role);
void adam_on_special(void *owner, struct reader *reader, enum special special);

/* Gives the module where it now is, which a new address changes. */
struct module *adam_learn(struct modules *modules, uint8_t address, const struct lessons *lessons);

#endif
