/* The registry has every port. SetupAPI has the friendly names, of those that a bus has announced.
 */
#include "platform/port_list.h"

#include "platform/windows/device_names.h"
#include "platform/windows/system.h"

#include <setupapi.h>
#include <stdlib.h>

enum { MAX_PORTS = 256, NAME_SIZE = 32 };

static bool is_port(HDEVINFO devices, SP_DEVINFO_DATA *device, const char *port)
{
    char name[NAME_SIZE] = "";
    DWORD size = sizeof name - 1;
    HKEY key =
        SetupDiOpenDevRegKey(devices, device, DICS_FLAG_GLOBAL, 0, DIREG_DEV, KEY_QUERY_VALUE);
    if (key != INVALID_HANDLE_VALUE) {
        RegQueryValueExA(key, "PortName", NULL, NULL, (BYTE *)name, &size);
        RegCloseKey(key);
    }
    return _stricmp(name, port) == 0;
}

/* Such as "USB Serial Port (COM3)", of which the last word says nothing new. */
static void describe(HDEVINFO devices, const char *port, struct text *description)
{
    SP_DEVINFO_DATA device = {.cbSize = sizeof device};
    for (DWORD i = 0; description->length == 0 && SetupDiEnumDeviceInfo(devices, i, &device); i++) {
        char name[200] = "";
        if (is_port(devices, &device, port) &&
            SetupDiGetDeviceRegistryPropertyA(devices, &device, SPDRP_FRIENDLYNAME, NULL,
                                              (BYTE *)name, sizeof name - 1, NULL)) {
            const char *repeat = strstr(name, " (COM");
            text_utf8(description, (const uint8_t *)name,
                      repeat != NULL ? (size_t)(repeat - name) : strlen(name));
        }
    }
    text_add(description, description->length == 0 ? "serial port" : "");
}

static int compare_ports(const void *a, const void *b)
{
    int order = (int)port_number_of(a) - (int)port_number_of(b);
    return order != 0 ? order : strcmp(a, b);
}

static size_t read_names(char names[MAX_PORTS][NAME_SIZE])
{
    HKEY key;
    size_t count = 0;
    if (RegOpenKeyExA(HKEY_LOCAL_MACHINE, "HARDWARE\\DEVICEMAP\\SERIALCOMM", 0, KEY_QUERY_VALUE,
                      &key) != 0) {
        return 0;
    }
    LSTATUS status = ERROR_SUCCESS;
    for (DWORD i = 0; count < MAX_PORTS && (status == ERROR_SUCCESS || status == ERROR_MORE_DATA);
         i++) {
        char driver[MAX_PATH];
        status = RegEnumValueA(key, i, driver, &(DWORD){sizeof driver}, NULL, NULL,
                               (BYTE *)names[count], &(DWORD){NAME_SIZE - 1});
        count += status == ERROR_SUCCESS;
    }
    RegCloseKey(key);
    qsort(names, count, NAME_SIZE, compare_ports);
    return count;
}

size_t port_list(void (*visit)(void *context, const struct port_entry *entry), void *context)
{
    char names[MAX_PORTS][NAME_SIZE] = {{0}};
    size_t count = read_names(names);
    HDEVINFO devices = SetupDiGetClassDevsA(NULL, NULL, NULL, DIGCF_PRESENT | DIGCF_ALLCLASSES);
    for (size_t i = 0; i < count; i++) {
        char buffer[256];
        struct text description = TEXT_ON(buffer);
        describe(devices, names[i], &description);
        visit(context, &(struct port_entry){names[i], NULL, buffer});
    }
    SetupDiDestroyDeviceInfoList(devices);
    return count;
}
