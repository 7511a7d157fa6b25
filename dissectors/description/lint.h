/* Warnings about what a valid description says but its protocol's dissector does not use. */
#ifndef DISSECTORS_DESCRIPTION_LINT_H
#define DISSECTORS_DESCRIPTION_LINT_H

#include "dissectors/description/builder.h"

/* Call it when all descriptions are built, because one may include a set of another. */
void lint_description(struct store *store, struct description *description, xmlNode *root);

#endif
