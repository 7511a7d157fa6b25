#include "dissectors/profibus/record_errors.h"

const struct code_name record_errors[] = {{0xA0, "read error"},     {0xA1, "write error"},
                                          {0xA2, "module failure"}, {0xA8, "version conflict"},
                                          {0xA9, "not supported"},  {0xB0, "no such index"},
                                          {0xB1, "wrong length"},   {0xB2, "no such slot"},
                                          {0xB3, "type conflict"},  {0xB4, "invalid area"},
                                          {0xB5, "state conflict"}, {0xB6, "access denied"},
                                          {0xB7, "invalid range"},  {0xB8, "invalid parameter"},
                                          {0xB9, "invalid type"},   {0xC0, "read conflict"},
                                          {0xC1, "write conflict"}, {0xC2, "busy"},
                                          {0xC3, "unavailable"},    {0, NULL}};
