#include "dissectors/description/source.h"

#include "core/message.h"

#include <errno.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/xmlschemas.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_SIZE = 4 << 20, MAX_ERRORS_SHOWN = 10, FORMAT_VERSION = 1 };

/* libxml2 2.12 added const to the error callbacks, and GCC 14 refuses the other signature. */
#if LIBXML_VERSION >= 21200
typedef const xmlError callback_error;
#else
typedef xmlError callback_error;
#endif

struct errors {
    const char *path;
    int count;
};

static void report_error(struct errors *errors, long line, const char *cause)
{
    if (errors->count++ < MAX_ERRORS_SHOWN) {
        message("%s:%ld: %.*s", errors->path, line, (int)strcspn(cause, "\n"), cause);
    }
}

static void on_schema_error(void *errors, callback_error *error)
{
    if (error->level >= XML_ERR_ERROR) {
        report_error(errors, error->line, error->message);
    }
}

/* Only the first syntax error is reported, because it causes the later ones. */
static void on_syntax_error(void *context, callback_error *error)
{
    struct errors *errors = ((xmlParserCtxtPtr)context)->_private;
    if (errors->count == 0) {
        on_schema_error(errors, error);
    }
}

static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    (void)name, (void)public_id, (void)system_id;
    report_error(((xmlParserCtxtPtr)context)->_private, xmlSAX2GetLineNumber(context),
                 "a description may have no DOCTYPE and no entities; remove it");
    xmlStopParser(context);
}

static void stop_after_element(void *context, const xmlChar *name, const xmlChar *prefix,
                               const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                               int attribute_count, int defaulted_count, const xmlChar **attributes)
{
    xmlSAX2StartElementNs(context, name, prefix, uri, namespace_count, namespaces, attribute_count,
                          defaulted_count, attributes);
    xmlStopParser(context);
}

static xmlDocPtr parse(const char *path, const char *text, size_t length, bool root_only)
{
    struct errors errors = {path, 0};
    xmlParserCtxtPtr parser = xmlNewParserCtxt();
    if (parser == NULL) {
        message("out of memory");
        return NULL;
    }
    parser->_private = &errors;
    parser->sax->serror = on_syntax_error;
    parser->sax->internalSubset = on_doctype;
    int options = XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_NOBLANKS | XML_PARSE_COMPACT;
    if (root_only) {
        parser->sax->startElementNs = stop_after_element;
        options |= XML_PARSE_RECOVER;
    }
    xmlDocPtr document = xmlCtxtReadMemory(parser, text, (int)length, NULL, NULL, options);
    xmlFreeParserCtxt(parser);
    if (document == NULL && errors.count == 0) {
        report_error(&errors, 1, "the file is empty; a description starts with <device ...>");
    }
    if (errors.count > 0) {
        xmlFreeDoc(document);
        return NULL;
    }
    return document;
}

xmlDocPtr source_read_embedded(const struct embedded_file *file)
{
    return parse(file->name, file->start, (size_t)(file->end - file->start), false);
}

xmlDocPtr source_read_root(const struct embedded_file *file)
{
    /* The start tag follows a short opening comment. */
    return parse(file->name, file->start, min_size((size_t)(file->end - file->start), 4096), true);
}

static bool is_of_known_version(const char *path, xmlDocPtr document)
{
    xmlNodePtr root = xmlDocGetRootElement(document);
    xmlChar *version = xmlGetProp(root, (const xmlChar *)"version");
    bool known = version == NULL || strtol((const char *)version, NULL, 10) <= FORMAT_VERSION;
    xmlFree(version);
    return known || fail("%s:%ld: this description is for a newer fieldtap; upgrade to use it",
                         path, xmlGetLineNo(root));
}

static bool is_valid(const char *path, xmlDocPtr document)
{
    struct errors errors = {path, 0};
    xmlSchemaParserCtxtPtr parser = xmlSchemaNewMemParserCtxt(
        embedded_schema.start, (int)(embedded_schema.end - embedded_schema.start));
    xmlSchemaPtr schema = xmlSchemaParse(parser);
    xmlSchemaValidCtxtPtr validator = xmlSchemaNewValidCtxt(schema);
    xmlSchemaSetValidStructuredErrors(validator, on_schema_error, &errors);
    bool valid = xmlSchemaValidateDoc(validator, document) == 0;
    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
    return valid;
}

xmlDocPtr source_read_file(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        message("cannot read the description %s: %s", path, strerror(errno));
        return NULL;
    }
    char *text = allocate(MAX_FILE_SIZE + 1, 1);
    size_t length = fread(text, 1, MAX_FILE_SIZE + 1, file);
    xmlDocPtr document = NULL;
    if (ferror(file)) {
        message("cannot read the description %s: %s", path, strerror(errno));
    } else if (length > MAX_FILE_SIZE) {
        message("%s is larger than 4 MiB; split it, and join the parts with 'uses'", path);
    } else {
        document = parse(path, text, length, false);
    }
    fclose(file);
    free(text);
    if (document != NULL && !(is_of_known_version(path, document) && is_valid(path, document))) {
        xmlFreeDoc(document);
        return NULL;
    }
    return document;
}
