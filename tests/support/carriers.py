"""EtherNet/IP and PROFINET packets, built independently of fieldtap's code."""

import struct
import uuid

from support.packets import ethernet, tcp, udp

PLC, SCALE = "192.168.0.1", "192.168.0.5"
PLC_MAC, SCALE_MAC = bytes.fromhex("020000000001"), bytes.fromhex("020000000005")


def on_ethernet(from_device, rest):
    """`rest` begins with the EtherType."""
    return ((PLC_MAC + SCALE_MAC if from_device else SCALE_MAC + PLC_MAC) + rest).ljust(60, b"\0")


def items(*pairs):
    return struct.pack("<H", len(pairs)) + b"".join(
        struct.pack("<HH", kind, len(data)) + data for kind, data in pairs
    )


class Enip:
    order, output_id, input_id = "<", 0x1111, 0x2222

    def __init__(self):
        self.sent, self.cycle = [0, 0], 0

    def encapsulated(self, from_device, command, data):
        ends = [(PLC, 50000), (SCALE, 44818)][:: -1 if from_device else 1]
        message = struct.pack("<HHII8xI", command, len(data), 7, 0, 0) + data
        packet = tcp(*ends, self.sent[from_device], message, 0x18, self.sent[not from_device])
        self.sent[from_device] += len(message)
        return on_ethernet(from_device, ethernet(packet)[12:])

    def message(self, cip, count=None):
        """With a sequence count it is a connected message."""
        if count is None:
            return self.encapsulated(cip[0] > 0x7F, 0x6F, bytes(6) + items((0, b""), (0xB2, cip)))
        body = items((0xA1, b"3333"), (0xB1, struct.pack("<H", count) + cip))
        return self.encapsulated(cip[0] > 0x7F, 0x70, bytes(6) + body)

    def connect(self, size, vendor=666, header=4, originator=1):
        triple = struct.pack("<HHI", 1, originator, 0x12345678)
        request = (
            bytes.fromhex("5402 2006 2401 0a0e")
            + struct.pack("<II", 0, self.input_id)
            + triple
            + bytes(4)
        )
        request += struct.pack("<IHIH", 100000, 0x4802 + header + size, 100000, 0x4802 + size)
        request += (
            b"\x01\x09\x34\x04"
            + struct.pack("<HHHBB", vendor, 12, 0x3301, 1, 2)
            + bytes.fromhex("2004 2401 2c64 2c65")
        )
        reply = b"\xd4\0\0\0" + struct.pack("<II", self.output_id, self.input_id) + triple
        return [self.message(request), self.message(reply + struct.pack("<IIH", 100000, 100000, 0))]

    def image(self, from_device, data, header=None):
        self.cycle += not from_device
        header = (b"" if from_device else b"\1\0\0\0") if header is None else header
        address = struct.pack("<II", self.input_id if from_device else self.output_id, self.cycle)
        payload = items((0x8002, address), (0xB1, struct.pack("<H", self.cycle) + header + data))
        ends = [(PLC, 2222), (SCALE, 2222)][:: -1 if from_device else 1]
        return on_ethernet(from_device, ethernet(udp(*ends, payload))[12:])

    def access(self, variable, written=None, answer=b"", error=0, count=None):
        service = 0x0E if written is None else 0x10
        request = struct.pack("<BBBxH4B", service, 4, 0x21, variable[0], 0x24, 1, 0x30, variable[1])
        return [
            self.message(request + (written or b""), count),
            self.message(bytes([service | 0x80, 0, error, 0]) + answer, count),
        ]


def block(kind, content):
    return struct.pack(">HHH", kind, len(content) + 2, 0x100) + content


class Profinet:
    order, relation = ">", uuid.UUID(int=0xA1).bytes

    def __init__(self, rpc_order="<", vendor=667):
        self.rpc_order, self.vendor, self.sequence, self.cycle, self.parts = (
            rpc_order,
            vendor,
            0,
            0,
            1,
        )

    def call(self, is_reply, operation, blocks, status=0, fragment_size=1400):
        self.sequence += not is_reply
        order = self.rpc_order
        names = [
            f"dea00000-6c97-11d1-8271-00014202{self.vendor:04x}",
            "dea00001-6c97-11d1-8271-00a02442df7d",
            "0" * 31 + "9",
        ]
        identities = b"".join(
            getattr(uuid.UUID(name), "bytes_le" if order == "<" else "bytes") for name in names
        )
        body = (
            struct.pack(
                order + "5I", status if is_reply else 4096, len(blocks), 4096, 0, len(blocks)
            )
            + blocks
        )
        parts = [body[at : at + fragment_size] for at in range(0, len(body), fragment_size)]
        ends = [(PLC, 49152), (SCALE, 34964)][:: -1 if is_reply else 1]
        packets = []
        for number, part in enumerate(parts):
            flags = 0x20 | (0x04 | 0x02 * (number == len(parts) - 1)) * (len(parts) > 1)
            header = bytes([4, 2 * is_reply, flags, 0, 0x10 * (order == "<"), 0, 0, 0]) + identities
            header += struct.pack(
                order + "III5HH",
                0,
                1,
                self.sequence,
                operation,
                0xFFFF,
                0xFFFF,
                len(part),
                number,
                0,
            )
            packets.append(on_ethernet(is_reply, ethernet(udp(*ends, header + part))[12:]))
        return packets

    def connect(self, size, parts=1, **options):
        """The image is split evenly over `parts` submodules, from offset 2."""
        self.parts, each = parts, size // parts
        request = block(
            0x101,
            b"\0\1"
            + self.relation
            + b"\0\1"
            + PLC_MAC
            + bytes(16)
            + struct.pack(">IHHH", 0x11, 600, 0x8892, 3)
            + b"plc",
        )
        reply = block(0x8101, b"\0\1" + self.relation + b"\0\1" + SCALE_MAC + b"\x88\x92")
        objects = b"".join(struct.pack(">3H", 1, 1 + i, 2 + i * (each + 1)) for i in range(parts))
        for kind, asked in (1, 0x8000), (2, 0xFFFF):
            head = struct.pack(
                ">3HI6HI3H6x",
                kind,
                kind,
                0x8892,
                2,
                max(40, size + parts + 2),
                asked,
                32,
                128,
                1,
                0,
                2**32 - 1,
                3,
                3,
                0xC000,
            )
            request += block(0x102, head + struct.pack(">HIH", 1, 0, parts) + objects + b"\0\0")
            reply += block(0x8102, struct.pack(">3H", kind, kind, 0x7FFF + kind))
        submodules = b"".join(
            struct.pack(">HIH2HBB2HBB", 1 + i, 1, 3, 1, each, 1, 1, 2, each, 1, 1)
            for i in range(parts)
        )
        request += block(0x104, struct.pack(">HIHIHH", 1, 0, 1, 1, 0, parts) + submodules)
        return self.call(False, 0, request, **options) + self.call(True, 0, reply)

    def image(self, from_device, data, iops=b"\x80", status=0x35):
        self.cycle += 4096 * (not from_device)
        each = len(data) // self.parts
        area = b"\x80\x80" + b"".join(
            data[at : at + each] + iops for at in range(0, len(data), each)
        )
        trailer = struct.pack(">HBB", self.cycle % 65536, status, 0)
        return on_ethernet(
            from_device,
            struct.pack(">HH", 0x8892, 0x8001 - from_device) + area.ljust(40, b"\0") + trailer,
        )

    def access(self, index, written=None, answer=b"", error=0):
        def header(kind, length):
            return block(
                kind, b"\0\1" + self.relation + struct.pack(">IHH2xHI24x", 0, 0, 1, index, length)
            )

        if written is None:
            status = error and 0xDE800000 | error << 8
            return self.call(False, 2, header(9, 64)) + self.call(
                True, 2, header(0x8009, len(answer)) + answer, status
            )
        status = error and 0xDF800000 | error << 8
        return self.call(False, 3, header(8, len(written)) + written) + self.call(
            True, 3, header(0x8008, len(written)), status
        )
