"""Network packets and pcap files, built independently of fieldtap's code."""

import ipaddress
import struct

CLIENT, SERVER = "10.0.0.1", "10.0.0.2"
SYN, ACK, RST = 0x02, 0x10, 0x04


def ip(source, destination, protocol, payload):
    source, destination = (ipaddress.ip_address(end).packed for end in (source, destination))
    if len(source) == 16:
        return (
            struct.pack(">IHBB", 6 << 28, len(payload), protocol, 64)
            + source
            + destination
            + payload
        )
    header = struct.pack(">HHIBB", 0x4500, 20 + len(payload), 0, 64, protocol)
    total = sum(struct.unpack(">9H", header + source + destination))
    return (
        header
        + struct.pack(">H", ~(total + (total >> 16)) & 0xFFFF)
        + source
        + destination
        + payload
    )


def udp(source, destination, payload):
    """Each end is (host, port)."""
    header = struct.pack(">4H", source[1], destination[1], 8 + len(payload), 0)
    return ip(source[0], destination[0], 17, header + payload)


def tcp(source, destination, sequence, payload=b"", flags=ACK, acknowledged=0):
    header = struct.pack(
        ">HHIIBBHI",
        source[1],
        destination[1],
        sequence % 2**32,
        acknowledged % 2**32,
        0x50,
        flags,
        8192,
        0,
    )
    return ip(source[0], destination[0], 6, header + payload)


def ethertype(packet):
    return b"\x86\xdd" if packet[0] >> 4 == 6 else b"\x08\x00"


def ethernet(packet, vlan=False):
    tag = b"\x81\x00\x00\x05" if vlan else b""
    frame = bytes.fromhex("020000000002 020000000001") + tag + ethertype(packet) + packet
    return frame.ljust(60, b"\0")


def pcap(packets, link_type=1, snap=65535, step=0.01):
    """Each packet is bytes, or (seconds, bytes)."""
    rows = [struct.pack("<IHHIIII", 0xA1B2C3D4, 2, 4, 0, 0, snap, link_type)]
    for index, packet in enumerate(packets):
        time, packet = packet if isinstance(packet, tuple) else (1772371500 + index * step, packet)
        seconds, microseconds = divmod(round(time * 1e6), 10**6)
        rows.append(struct.pack("<4I", seconds, microseconds, len(packet[:snap]), len(packet)))
        rows.append(packet[:snap])
    return b"".join(rows)
