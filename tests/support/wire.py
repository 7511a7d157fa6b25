"""Frames built from the protocols' own rules, independently of fieldtap's code."""

import struct
from functools import reduce
from operator import xor

STX, ETX, EOT, ENQ, ACK, NAK, ETB = (bytes([c]) for c in (2, 3, 4, 5, 6, 0x15, 0x17))


def f32(value):
    return struct.pack(">f", value)


def hart(frame_type, address, command, data=b"", preambles=5, expansion=b""):
    """address: bytes as on the wire, with the master and burst bits."""
    delimiter = frame_type | (0x80 if len(address) == 5 else 0) | len(expansion) << 5
    body = bytes([delimiter]) + address + expansion + bytes([command, len(data)]) + data
    return b"\xff" * preambles + body + bytes([reduce(xor, body)])


def hart_request(address, command, data=b"", **options):
    return hart(2, address, command, data, **options)


def hart_reply(address, command, data=b"", code=0, status=0, **options):
    return hart(6, address, command, bytes([code, status]) + data, **options)


def hart_burst(address, command, data=b"", status=0, **options):
    return hart(1, address, command, bytes([0, status]) + data, **options)


def adam(text, checksum=False):
    body = text.encode("latin-1")
    return body + (b"%02X" % (sum(body) % 256) if checksum else b"") + b"\r"


def x328_poll(address, identifier):
    return EOT + (address + identifier).encode() + ENQ


def x328_block(text, end=ETX):
    body = text.encode("latin-1") + end
    return STX + body + bytes([reduce(xor, body)])


def x328_select(address, text):
    return EOT + address.encode() + x328_block(text)


def profibus(destination, source, control, data=b"", fixed=False):
    body = bytes([destination, source, control]) + data
    if not data:
        start = b"\x10"
    elif fixed:
        start = b"\xa2"
    else:
        start = bytes([0x68, len(body), len(body), 0x68])
    return start + body + bytes([sum(body) % 256, 0x16])


def sai_block(value, word2, word3, order=">"):
    return struct.pack(order + "fHH", value, word2, word3)


def log(*rows):
    """A hex log from (seconds, line, bytes) rows."""
    return "".join(f"{time:.6f} {line} {data.hex(' ')}\n" for time, line, data in rows).encode()


def conversation(*frames, step=0.02):
    """A hex log of frames on one wire, evenly spaced."""
    return log(*((1 + i * step, "bus", frame) for i, frame in enumerate(frames)))


def packed(text, size):
    """HART's six-bit ASCII."""
    bits = "".join(f"{ord(c) & 63:06b}" for c in text.ljust(size * 4 // 3))
    return int(bits, 2).to_bytes(size, "big")


def hart_identity(device_type, device_id, manufacturer):
    """A HART 7 device's answer to command 0."""
    return (
        struct.pack(">BH6B", 254, device_type, 5, 7, 1, 3, 8, 0)
        + device_id.to_bytes(3, "big")
        + struct.pack(">BBHBHHB", 5, 12, 17, 0, manufacturer, manufacturer, 1)
    )


def hart_ip(message_type, sequence, body=b"", message_id=3, status=0):
    body = body.lstrip(b"\xff")
    return struct.pack(">4BHH", 1, message_type, message_id, status, sequence, 8 + len(body)) + body


def modbus(address, function, data=b""):
    body = bytes([address, function]) + data
    crc = 0xFFFF
    for byte in body:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return body + struct.pack("<H", crc)


def words(*numbers):
    return struct.pack(f">{len(numbers)}H", *numbers)


def modbus_read(address, first, *registers, function=3):
    """A request and its reply."""
    data = words(*registers)
    return modbus(address, function, words(first, len(registers))) + modbus(
        address, function, bytes([len(data)]) + data
    )
