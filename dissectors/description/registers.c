#include "dissectors/description/registers.h"

enum {
    SHORT_ADDRESSES = 9999, /* those that five digits can number */
    /* Coil 010001 would equal discrete input 10001, so long coil numbers are stored elsewhere. */
    LONG_COIL_BASE = 1000000000,
};

const char *const modbus_area_names[MODBUS_AREAS] = {[COILS] = "coil",
                                                     [DISCRETE_INPUTS] = "discrete",
                                                     [INPUT_REGISTERS] = "input",
                                                     [HOLDING_REGISTERS] = "holding"};

int64_t modbus_number(enum modbus_area area, unsigned address)
{
    return (int64_t)area * (address < SHORT_ADDRESSES ? 10000 : 100000) + address + 1;
}

int64_t modbus_long_number(enum modbus_area area, unsigned address)
{
    return (area == COILS ? LONG_COIL_BASE : (int64_t)area * 100000) + address + 1;
}

bool modbus_locate(int64_t number, enum modbus_area *area, unsigned *address)
{
    for (*area = COILS; *area <= HOLDING_REGISTERS; ++*area) {
        int64_t as_short = number - modbus_number(*area, 0);
        int64_t as_long = number - modbus_long_number(*area, 0);
        bool is_short = as_short >= 0 && as_short < SHORT_ADDRESSES;
        bool is_long = as_long >= 0 && as_long < MODBUS_ADDRESSES;
        if (modbus_area_names[*area] != NULL && (is_short || is_long)) {
            *address = (unsigned)(is_short ? as_short : as_long);
            return true;
        }
    }
    return false;
}

const struct parameter *modbus_parameter(const struct parameters *set, enum modbus_area area,
                                         unsigned address)
{
    const struct parameter *found =
        address < SHORT_ADDRESSES ? parameter_numbered(set, modbus_number(area, address)) : NULL;
    return found != NULL ? found : parameter_numbered(set, modbus_long_number(area, address));
}
