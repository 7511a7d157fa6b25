#include "dissectors/profinet/status.h"

#include "dissectors/profibus/record_errors.h"

enum { CONNECTION_ERROR_DECODE = 0x81 };

/* By code 1 and code 2. */
static const struct code_name details[] = {
    {0x3D00, "the device is not in the state for this"},
    {0x3D01, "the device has no resources for this"},
    {0x4000, "the length of the arguments is wrong"},
    {0x4001, "the call has unknown blocks"},
    {0x4002, "an input or output relation is missing"},
    {0x4003, "the number of alarm relations is wrong"},
    {0x4004, "out of AR resources: the device takes no further connection"},
    {0x4005, "the device does not know this connection (AR)"},
    {0x4006, "the connection is not in the state for this"},
    {0x4007, "out of provider, consumer or alarm resources"},
    {0x4008, "the device is out of memory"},
    {0x4009, "another controller owns the device's ports"},
    {0, NULL}};

/* By code 1 alone. */
static const struct code_name blocks[] = {
    {1, "the connection (AR) block is faulty"},
    {2, "an input or output relation (IOCR) block is faulty"},
    {3, "the expected submodules block is faulty"},
    {4, "the alarm relation block is faulty"},
    {5, "the parameter server block is faulty"},
    {6, "the multicast relation block is faulty"},
    {7, "the RPC block is faulty"},
    {8, "the record is faulty"},
    {20, "the control block that ends the parameters is faulty"},
    {21, "the control block of a plugged module is faulty"},
    {22, "the application-ready block is faulty"},
    {23, "the application-ready block of a plugged module is faulty"},
    {40, "the release block is faulty"},
    {0x3D, "the device's connection manager refuses"},
    {0x40, "the device's connection manager refuses"},
    {0x45, "the RPC layer reports an error"},
    {0, NULL}};

const char *profinet_status_words(uint32_t status)
{
    unsigned kind = status >> 16 & 0xFF;
    if (kind != CONNECTION_ERROR_DECODE) {
        return kind == RECORD_ERROR_DECODE ? name_of_code(record_errors, status >> 8 & 0xFF) : NULL;
    }
    const char *detail = name_of_code(details, status & 0xFFFF);
    return detail != NULL ? detail : name_of_code(blocks, status >> 8 & 0xFF);
}
