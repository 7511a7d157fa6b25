/* XML, through libxml2. capture.xsd beside this file is its schema. */
#include "core/message.h"
#include "output/document.h"
#include "output/summary.h"
#include "output/writer.h"

#include <libxml/xmlwriter.h>
#include <stdlib.h>

/* The root element is fixed text, so that the sink can keep the file closed after every record. */
static const char header[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<capture version=\"1\">\n";
static const char trailer[] = "</capture>\n";

enum { MAX_DEPTH = MAX_FIELD_DEPTH + 2 };

static int write_to_sink(void *sink, const char *bytes, int length)
{
    sink_write(sink, bytes, (size_t)length);
    return length;
}

/*
 * libxml2's writer makes each record's element, and libxml2 escapes every value that needs it.
 * The attributes and the inner elements are gathered here and handed over in large pieces, because
 * a call into the writer for each of them takes twice as long as all the rest.
 */
struct xml {
    xmlTextWriterPtr writer;
    xmlOutputBufferPtr output;
    xmlBufferPtr escaped;
    size_t depth;
    const char *names[MAX_DEPTH]; /* of the open elements */
    bool has_children;            /* the innermost one */
    size_t length;
    char gathered[8192];
};

static void free_xml(struct xml *xml)
{
    xmlFreeTextWriter(xml->writer);
    xmlBufferFree(xml->escaped);
    free(xml);
}

static bool begin(struct writer *writer)
{
    struct xml *xml = writer->state = allocate(1, sizeof *xml);
    xml->output = xmlOutputBufferCreateIO(write_to_sink, NULL, writer->sink, NULL);
    xml->writer = xml->output != NULL ? xmlNewTextWriter(xml->output) : NULL;
    xml->escaped = xmlBufferCreate();
    if (xml->writer == NULL || xml->escaped == NULL) {
        free_xml(xml);
        return fail("cannot start writing XML to %s: out of memory", writer->sink->name);
    }
    xmlTextWriterSetIndent(xml->writer, 1);
    sink_add(writer->sink, header);
    return true;
}

static void hand_over(struct xml *xml)
{
    xmlOutputBufferWrite(xml->output, (int)xml->length, xml->gathered);
    xml->length = 0;
}

/* Gives the place for so many more characters, which must fit in the buffer. */
static inline char *make_room(struct xml *xml, size_t length)
{
    if (length > sizeof xml->gathered - xml->length) {
        hand_over(xml);
    }
    return xml->gathered + xml->length;
}

static inline void gather_string(struct xml *xml, const char *string)
{
    size_t length = strlen(string);
    memcpy(make_room(xml, length), string, length);
    xml->length += length;
}

static void gather_tag(struct xml *xml, const char *opening)
{
    for (size_t i = 0; i < xml->depth; i++) {
        gather_string(xml, " ");
    }
    gather_string(xml, opening);
    gather_string(xml, xml->names[xml->depth]);
}

static void open_element(void *context, const char *name)
{
    struct xml *xml = context;
    xml->names[xml->depth] = name;
    if (xml->depth == 0) {
        xmlTextWriterStartElement(xml->writer, (const xmlChar *)name);
    } else {
        if (!xml->has_children && xml->depth == 1) {
            hand_over(xml);
            xmlTextWriterWriteRaw(xml->writer, (const xmlChar *)"\n"); /* it ends the start tag */
        } else if (!xml->has_children) {
            gather_string(xml, ">\n");
        }
        gather_tag(xml, "<");
    }
    xml->depth++;
    xml->has_children = false;
}

static void close_element(void *context)
{
    struct xml *xml = context;
    if (--xml->depth == 0) {
        hand_over(xml);
        xmlTextWriterEndElement(xml->writer);
        xmlTextWriterFlush(xml->writer);
    } else if (xml->has_children) {
        gather_tag(xml, "</");
        gather_string(xml, ">\n");
    } else {
        gather_string(xml, "/>\n");
    }
    xml->has_children = true;
}

/* A list is simply its elements. */
static void open_list(void *xml, const char *key)
{
    (void)xml;
    (void)key;
}

static void close_list(void *xml)
{
    (void)xml;
}

static void put_escaped(struct xml *xml, const char *value)
{
    hand_over(xml);
    xmlBufferEmpty(xml->escaped);
    xmlAttrSerializeTxtContent(xml->escaped, NULL, NULL, (const xmlChar *)value);
    xmlOutputBufferWrite(xml->output, xmlBufferLength(xml->escaped),
                         (const char *)xmlBufferContent(xml->escaped));
}

/* A record's strings hold no control characters. */
static inline bool is_plain(char character)
{
    static const bool is_special[128] = {
        ['\0'] = true, ['"'] = true, ['&'] = true, ['<'] = true, ['>'] = true};
    return (uint8_t)character < COUNT(is_special) && !is_special[(uint8_t)character];
}

static inline void put_attribute(void *context, const char *key, const char *value)
{
    enum { MAX_KEY_LENGTH = 64, MAX_COPIED_LENGTH = 256 };
    struct xml *xml = context;
    if (value == NULL) {
        return;
    }
    char *at = make_room(xml, MAX_KEY_LENGTH + MAX_COPIED_LENGTH);
    *at = ' ';
    at = mempcpy(mempcpy(at + 1, key, strlen(key)), "=\"", 2);
    for (const char *end = at + MAX_COPIED_LENGTH; at < end && is_plain(*value);) {
        *at++ = *value++;
    }
    xml->length = (size_t)(at - xml->gathered);
    if (*value != '\0') {
        put_escaped(xml, value);
    }
    xml->gathered[xml->length++] = '"';
}

static struct document document_on(void *xml)
{
    return (struct document){xml,       open_element, open_element,  close_element,
                             open_list, close_list,   put_attribute, put_attribute};
}

static void summarise(struct writer *writer, const struct diagnosis *diagnosis)
{
    struct document document = document_on(writer->state);
    summary_document(&document, diagnosis);
}

/* With the walk inlined, its keys and calls are constants. */
__attribute__((flatten)) static void write_record(struct writer *writer,
                                                  const struct record *record)
{
    struct document document = document_on(writer->state);
    document_record(&document, record);
}

static void end(struct writer *writer)
{
    free_xml(writer->state);
}

static bool recognises(const char *head, size_t length)
{
    (void)length;
    return starts_with(head, header);
}

const struct output_format xml_output = {
    .name = "xml",
    .extensions = {".xml"},
    .recognises = recognises,
    .trailer = trailer,
    .begin = begin,
    .write = write_record,
    .summarise = summarise,
    .end = end,
};
