/* It is put before the sources that are tested, and gives them the calls of mock_port.c. */
#ifndef TESTS_WINDOWS_MOCK_PORT_H
#define TESTS_WINDOWS_MOCK_PORT_H

#include "platform/windows/system.h"

#include <setupapi.h>

#define MOCK(name) __typeof__(name) mock_##name
MOCK(CreateFileA);
MOCK(SetCommState);
MOCK(GetCommState);
MOCK(SetCommTimeouts);
MOCK(SetupComm);
MOCK(PurgeComm);
MOCK(ClearCommError);
MOCK(ReadFile);
MOCK(GetOverlappedResult);
MOCK(SetConsoleCtrlHandler);
MOCK(SetupDiEnumDeviceInfo);
MOCK(SetupDiOpenDevRegKey);
MOCK(SetupDiGetDeviceRegistryPropertyA);

#define CreateFileA mock_CreateFileA
#define SetCommState mock_SetCommState
#define GetCommState mock_GetCommState
#define SetCommTimeouts mock_SetCommTimeouts
#define SetupComm mock_SetupComm
#define PurgeComm mock_PurgeComm
#define ClearCommError mock_ClearCommError
#define ReadFile mock_ReadFile
#define GetOverlappedResult mock_GetOverlappedResult
#define SetConsoleCtrlHandler mock_SetConsoleCtrlHandler
#define SetupDiEnumDeviceInfo mock_SetupDiEnumDeviceInfo
#define SetupDiOpenDevRegKey mock_SetupDiOpenDevRegKey
#define SetupDiGetDeviceRegistryPropertyA mock_SetupDiGetDeviceRegistryPropertyA

#endif
