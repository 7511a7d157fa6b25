"""Constructed FOUNDATION Fieldbus HSE traffic. Run it to write the sample."""

import struct

from support import SAMPLES
from support.packets import ethernet, pcap, udp

HOST, LINKING_DEVICE = ("10.0.0.1", 50000), ("10.0.0.2", 1090)
REQUEST, RESPONSE, ERROR = range(3)


def message(kind, service, body, invoke=None, address=0xF5, padded=False):
    padding = -len(body) % 4 * padded
    trailer = bytes(padding) + (b"" if invoke is None else struct.pack(">I", invoke))
    options = 0x40 * (invoke is not None) | padding
    return (
        struct.pack(">4BII", 1, options, 0x0C | kind, service, address, 12 + len(body + trailer))
        + body
        + trailer
    )


def packet(data):
    from_host = data[2] & 3 == REQUEST and data[3] & 0x80
    return ethernet(udp(*[HOST, LINKING_DEVICE][:: 1 if from_host else -1], data))


def where(index):
    """An index, or an index and a subindex."""
    return struct.pack(">II", *index) if isinstance(index, tuple) else struct.pack(">I", index)


def read(invoke, index, data, **options):
    service = 0xD2 if isinstance(index, tuple) else 0x82
    return [
        message(REQUEST, service, where(index), invoke, **options),
        message(RESPONSE, service, data, invoke, **options),
    ]


def write(invoke, index, data, error=None):
    service = 0xD3 if isinstance(index, tuple) else 0x83
    reply = (
        message(ERROR, service, bytes([*error, 0, 0]) + b" " * 16, invoke)
        if error
        else message(RESPONSE, service, b"", invoke)
    )
    return [message(REQUEST, service, where(index) + data, invoke), reply]


def report(index, data):
    return [message(REQUEST, 0x10 if isinstance(index, tuple) else 0, where(index) + data)]


def analog(value, status=0x80):
    return struct.pack(">Bf", status, value)


def scale(full, unit):
    return struct.pack(">ffHB", full, 0, unit, 1)


def capture(messages):
    return pcap([packet(data) for data in messages], step=0.05)


def sample():
    """A flow reading, a mode change, a write that is refused, and a sensor alarm."""
    view = b"\0\7" + bytes.fromhex("10101910 0000") + analog(1250.5) * 2 + analog(62.525) + bytes(8)
    return capture(
        read(1, 2315, struct.pack(">H", 1324))
        + read(2, 2314, analog(1250.5))
        + read(3, 4011, scale(2000, 1324))
        + read(4, 40400, view)
        + report(4008, analog(1251.25))
        + write(5, (4005, 1), b"\x08")
        + read(6, 4005, bytes.fromhex("08081910"))
        + write(7, 4007, analog(0), error=(6, 3))
        + read(8, 1046, SENSOR_ALARM)
        + read(9, (2014, 1), b"\x10")
        + report(2014, analog(0, 0x10))
    )


SENSOR_ALARM = bytes.fromhex("80000000")

if __name__ == "__main__":
    (SAMPLES / "ejx910a-hse.pcap").write_bytes(sample())
