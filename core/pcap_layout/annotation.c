#include "core/pcap_layout/annotation.h"

#include <ctype.h>
#include <string.h>

enum { VERSION = 1, MAX_NUMBERS_LENGTH = 64, MAX_SHARED_LENGTH = 127 };
enum {
    IS_GROUP = 1,
    IS_NULL,
    IS_BOOLEAN,
    IS_NUMBER,
    IS_STRING,
    HAS_LABEL = 8,
    HAS_UNIT = 16,
    HAS_TEXT = 32,
    IS_HEX = 64
};

/* Seven bits a byte, the lowest first. */
static uint8_t *put_number(uint8_t *at, uint64_t number)
{
    for (; number >= 0x80; number >>= 7) {
        *at++ = (uint8_t)(number | 0x80);
    }
    *at = (uint8_t)number;
    return at + 1;
}

static uint8_t *put_string(uint8_t *at, const char *string)
{
    return (uint8_t *)stpcpy((char *)at, string != NULL ? string : "") + 1;
}

static size_t size_of(const char *string)
{
    return string != NULL ? strlen(string) + 1 : 1;
}

/* Such as "Byte count" for hart.byte_count. */
static bool label_follows_from_name(const struct field *field)
{
    const char *word = strrchr(field->name, '.') != NULL ? strrchr(field->name, '.') + 1 : "";
    size_t i = 0;
    while (word[i] != '\0' && field->label[i] == (i == 0           ? toupper(word[i])
                                                  : word[i] == '_' ? ' '
                                                                   : word[i])) {
        i++;
    }
    return word[i] == '\0' && field->label[i] == '\0';
}

static uint8_t *put_field(uint8_t *at, const struct field *field, const char *name_before)
{
    static const uint8_t types[] = {
        [VALUE_NONE] = IS_GROUP,      [VALUE_NULL] = IS_NULL,      [VALUE_BOOLEAN] = IS_BOOLEAN,
        [VALUE_INTEGER] = IS_NUMBER,  [VALUE_DECIMAL] = IS_NUMBER, [VALUE_FLOAT] = IS_NUMBER,
        [VALUE_UNSIGNED] = IS_NUMBER, [VALUE_DOUBLE] = IS_NUMBER,  [VALUE_STRING] = IS_STRING};
    bool has_label = !label_follows_from_name(field);
    bool is_hex_number =
        field->type == VALUE_INTEGER && field->hex_digits > 0 && field->integer >= 0;
    size_t shared = 0;
    while (shared < MAX_SHARED_LENGTH && field->name[shared] != '\0' &&
           field->name[shared] == name_before[shared]) {
        shared++;
    }
    *at++ = (uint8_t)(types[field->type] | (has_label ? HAS_LABEL : 0) |
                      (field->unit != NULL ? HAS_UNIT : 0) | (field->text != NULL ? HAS_TEXT : 0) |
                      (is_hex_number ? IS_HEX : 0));
    at = put_number(put_number(put_number(at, field->depth), field->offset), field->length);
    at = put_string(put_number(at, shared), field->name + shared);
    if (types[field->type] >= IS_BOOLEAN) {
        char buffer[48];
        struct text value = TEXT_ON(buffer);
        if (types[field->type] == IS_NUMBER) {
            text_value(&value, field);
        }
        at = put_string(at, field->type == VALUE_STRING    ? field->string
                            : field->type != VALUE_BOOLEAN ? buffer
                            : field->boolean               ? "1"
                                                           : "0");
    }
    at = has_label ? put_string(at, field->label) : at;
    at = field->unit != NULL ? put_string(at, field->unit) : at;
    at = field->text != NULL ? put_string(at, field->text) : at;
    return is_hex_number ? put_number(at, field->hex_digits) : at;
}

size_t annotation_encode(const struct record *record, uint8_t bytes[MAX_ANNOTATION_LENGTH])
{
    enum { ROOM_FOR_FINDINGS = MAX_ANNOTATION_LENGTH / 4 };
    uint8_t *at = put_number(bytes, VERSION);
    at = put_number(put_number(at, record->n), record->request);
    at = put_number(at, record->latency != NO_TIME ? (uint64_t)record->latency + 1 : 0);
    at = put_number(at, record->suspect);
    at = put_string(put_string(at, record->protocol), kind_name(record->kind));
    at = put_string(put_string(at, record->address.data), record->device);
    for (const struct finding *finding = record->findings;
         finding < record->findings + record->finding_count; finding++) {
        if ((size_t)(at - bytes) + size_of(finding->text) < ROOM_FOR_FINDINGS) {
            at = put_string(
                put_string(put_number(at, finding->severity), finding_kinds[finding->code].code),
                finding->text);
        }
    }
    *at++ = 0;
    for (size_t i = 0; i < record->field_count; i++) {
        const struct field *field = &record->fields[i];
        size_t size = MAX_NUMBERS_LENGTH + size_of(field->name) + size_of(field->label) +
                      size_of(field->unit) + size_of(field->text) +
                      size_of(field->type == VALUE_STRING ? field->string : NULL);
        if ((size_t)(at - bytes) + size >= MAX_ANNOTATION_LENGTH) {
            break;
        }
        at = put_field(at, field, i > 0 ? field[-1].name : "");
    }
    *at++ = 0;
    return (size_t)(at - bytes);
}
