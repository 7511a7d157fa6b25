"""A real libmodbus client and server, each on a pty, with the tap on the wire between them."""

import ctypes
import os
import select
import threading

from support import alarms, parse, values
from support.taps import TIME_LIMIT, Pty, capture

library = ctypes.CDLL("libmodbus.so.5")
library.modbus_new_rtu.restype = library.modbus_mapping_new.restype = ctypes.c_void_p


def connect(pty):
    context = ctypes.c_void_p(library.modbus_new_rtu(pty.path.encode(), 9600, ord("N"), 8, 1))
    library.modbus_set_slave(context, 17)
    library.modbus_set_response_timeout(context, 30, 0)
    library.modbus_set_byte_timeout(context, 30, 0)
    assert library.modbus_connect(context) == 0
    return context


def serve(context, requests):
    memory = ctypes.c_void_p(library.modbus_mapping_new(16, 16, 16, 16))
    request = ctypes.create_string_buffer(260)
    for _ in range(requests):
        library.modbus_reply(context, request, library.modbus_receive(context, request), memory)


def carry(ends, tap, done):
    while not done.is_set():
        for end in select.select(ends, [], [], 0.05)[0]:
            data = os.read(end, 512)
            tap.send(data)
            os.write(ends[1 - ends.index(end)], data)


def test_every_full_function_and_an_exception():
    client_end, server_end, bus = Pty(), Pty(), Pty()
    client, server = connect(client_end), connect(server_end)
    tap = capture("-F", "json", "-c", 18, bus.path)
    done = threading.Event()
    wire = threading.Thread(
        target=carry, args=([client_end.master, server_end.master], bus, done), daemon=True
    )
    wire.start()
    threading.Thread(target=serve, args=(server, 9), daemon=True).start()

    registers, bits = (ctypes.c_uint16 * 3)(), (ctypes.c_uint8 * 4)()
    assert library.modbus_write_bit(client, 0, 1) == 1
    assert library.modbus_write_bits(client, 1, 3, bytes([0, 1, 1])) == 3
    assert library.modbus_write_register(client, 0, 513) == 1
    assert library.modbus_write_registers(client, 1, 2, (ctypes.c_uint16 * 2)(13, 65535)) == 2
    assert library.modbus_read_input_bits(client, 0, 4, bits) == 4
    assert library.modbus_read_input_registers(client, 0, 3, registers) == 3
    assert library.modbus_read_bits(client, 0, 4, bits) == 4
    assert library.modbus_read_registers(client, 0, 3, registers) == 3
    assert library.modbus_read_registers(client, 900, 1, registers) == -1
    records = parse(tap.finish())
    done.set()
    wire.join(TIME_LIMIT)

    assert [values(r, "modbus.function")[0] for r in records[::2]] == [5, 15, 6, 16, 2, 4, 1, 3, 3]
    assert [record["request"] for record in records[1::2]] == list(range(1, 18, 2))
    assert values(records[13], "modbus.bit") == list(bits) == [1, 0, 1, 1]
    assert values(records[15], "modbus.register") == list(registers) == [513, 13, 65535]
    assert alarms(records) == ["refused"] and bus.sent_back() == b""
