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

static int write_to_sink(void *sink, const char *bytes, int length)
{
    sink_write(sink, bytes, (size_t)length);
    return length;
}

/*
 * The writer spends most of its time on attributes, a piece at a time. Those with nothing to escape
 * are gathered, and go into its buffer together.
 */
struct xml {
    xmlTextWriterPtr writer;
    xmlOutputBufferPtr buffer;
    size_t length;
    char plain[4096];
};

static bool begin(struct writer *writer)
{
    struct xml *xml = writer->state = allocate(1, sizeof *xml);
    xml->buffer = xmlOutputBufferCreateIO(write_to_sink, NULL, writer->sink, NULL);
    xml->writer = xml->buffer != NULL ? xmlNewTextWriter(xml->buffer) : NULL;
    if (xml->writer == NULL) {
        free(xml);
        return fail("cannot start writing XML to %s: out of memory", writer->sink->name);
    }
    xmlTextWriterSetIndent(xml->writer, 1);
    sink_add(writer->sink, header);
    return true;
}

static xmlTextWriterPtr writer_of(struct xml *xml)
{
    if (xml->length > 0) {
        xmlOutputBufferWrite(xml->buffer, (int)xml->length, xml->plain);
        xml->length = 0;
    }
    return xml->writer;
}

static void open_element(void *xml, const char *name)
{
    xmlTextWriterStartElement(writer_of(xml), (const xmlChar *)name);
}

static void close_element(void *xml)
{
    xmlTextWriterEndElement(writer_of(xml));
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

static void put_attribute(void *context, const char *key, const char *value)
{
    enum { MAX_KEY_LENGTH = 64 };
    struct xml *xml = context;
    size_t length = 0;
    if (value == NULL) {
        return;
    }
    while (is_printable(value[length]) && value[length] != '<' && value[length] != '>' &&
           value[length] != '&' && value[length] != '"') {
        length++;
    }
    if (value[length] != '\0' || xml->length + MAX_KEY_LENGTH + length > sizeof xml->plain) {
        xmlTextWriterWriteAttribute(writer_of(xml), (const xmlChar *)key, (const xmlChar *)value);
        return;
    }
    char *at = xml->plain + xml->length;
    for (*at++ = ' '; *key != '\0'; key++) {
        *at++ = *key;
    }
    at = mempcpy(mempcpy(at, "=\"", 2), value, length);
    *at = '"';
    xml->length = (size_t)(at + 1 - xml->plain);
}

static struct document document_on(void *xml)
{
    return (struct document){xml,        open_element,  close_element, open_list,
                             close_list, put_attribute, put_attribute};
}

static void summarise(struct writer *writer, const struct diagnosis *diagnosis)
{
    struct document document = document_on(writer->state);
    summary_document(&document, diagnosis);
    xmlTextWriterFlush(writer_of(writer->state));
}

static void write_record(struct writer *writer, const struct record *record)
{
    struct document document = document_on(writer->state);
    document_record(&document, record);
    xmlTextWriterFlush(writer_of(writer->state));
}

static void end(struct writer *writer)
{
    xmlFreeTextWriter(writer_of(writer->state));
    free(writer->state);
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
