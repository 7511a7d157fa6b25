/* Makes the named pipe of its argument, as Wireshark does, and copies from it to standard output.
 */
#include <stdio.h>
#include <windows.h>

int main(int count, char **arguments)
{
    char block[4096];
    HANDLE pipe =
        CreateNamedPipeA(arguments[count - 1], PIPE_ACCESS_DUPLEX,
                         PIPE_TYPE_MESSAGE | PIPE_READMODE_BYTE, 1, 65536, 65536, 0, NULL);
    fputs("waiting\n", stderr);
    fflush(stderr);
    ConnectNamedPipe(pipe, NULL);
    for (DWORD got; ReadFile(pipe, block, sizeof block, &got, NULL);) {
        WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), block, got, &got, NULL);
    }
    return pipe == INVALID_HANDLE_VALUE;
}
