"""Short hex logs of a host that polls at even steps."""

from support import causes, diagnosis_of, wire


def read(address, value=0, function=3, registers=None):
    """A Modbus request and its reply."""
    registers = registers or [value]
    data = wire.words(*registers) if function >= 3 else b"\x55\1"
    return (
        wire.modbus(address, function, wire.words(0, len(registers) if function >= 3 else 9)),
        wire.modbus(address, function, bytes([len(data)]) + data),
    )


def polling(frames_of, count, lines=("bus", "bus"), period=0.5):
    """frames_of(n) gives a (delay, is_reply, bytes) for each frame of the nth exchange."""
    rows = [
        (10 + n * period + delay, lines[is_reply], data)
        for n in range(count)
        for delay, is_reply, data in frames_of(n)
    ]
    return wire.log(*sorted(rows, key=lambda row: row[0]))


def answered(request, reply, latency=0.02):
    return [(0, False, request), (latency, True, reply)]


def assert_healthy(log, frames):
    diagnosis = diagnosis_of(log)
    assert (diagnosis["verdict"], causes(diagnosis)) == ("healthy", [])
    assert diagnosis["frames"] >= frames


def as_ascii(frame):
    """A Modbus RTU frame as Modbus ASCII."""
    body = frame[:-2]
    return b":%s%02X\r\n" % (body.hex().upper().encode(), -sum(body) % 256)
