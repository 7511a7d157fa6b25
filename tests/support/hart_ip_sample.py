"""A constructed HART-IP session with a gateway. Run it to write the sample."""

import struct

from support import SAMPLES, wire
from support.packets import ethernet, pcap, udp

HOST, GATEWAY = ("10.0.0.1", 50000), ("10.0.0.2", 5094)
TRANSMITTER = bytes.fromhex("a6061a2b3c")
KPA, DEGC = b"\x0c", b"\x20"


def sample():
    """A session opens, a pressure transmitter is polled three times, and the session closes."""
    opening = struct.pack(">BI", 1, 30000)
    exchanges = [(0, opening, opening)]
    for pressure in 125.3, 125.45, 126:
        current, percent = wire.f32(4 + 0.064 * pressure), wire.f32(0.4 * pressure)
        answers = {
            1: KPA + wire.f32(pressure),
            2: current + percent,
            3: current + KPA + wire.f32(pressure) + DEGC + wire.f32(24.6),
        }
        exchanges += [
            (3, wire.hart_request(TRANSMITTER, number), wire.hart_reply(TRANSMITTER, number, data))
            for number, data in answers.items()
        ]
    packets = []
    for sequence, (message_id, request, reply) in enumerate(exchanges + [(1, b"", b"")], 1):
        packets.append(udp(HOST, GATEWAY, wire.hart_ip(0, sequence, request, message_id)))
        packets.append(udp(GATEWAY, HOST, wire.hart_ip(1, sequence, reply, message_id)))
    return pcap(map(ethernet, packets), step=0.05)


if __name__ == "__main__":
    (SAMPLES / "hart-ip.pcap").write_bytes(sample())
