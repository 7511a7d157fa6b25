"""The SAI samples: one constructed weighing sequence on each carrier. Run it to write them."""

import struct

from support import SAMPLES, wire
from support.carriers import Enip, Profinet
from support.packets import pcap

OK, ALERT, ZERO, MOTION, NET = 0x08, 0x10, 0x20, 0x40, 0x80
KG, OVERLOAD = 0x0401, 0x0020
CYCLE, START = 0.128, 1772354700

# What happens, for how many cycles; the command; the weight, status, response and RedAlert word.
STEPS = [
    ("An empty container stands on the scale.", 3, 1, 2.5, OK, 1, 0),
    ("Tare. The scale waits for a stable weight.", 3, 400, 2.5, OK, 2047, 0),
    ("Done.", 2, 400, 2.5, OK | NET, 400, 0),
    ("The net weight, while filling.", 1, 3, 0.0, OK | NET, 3, 0),
    ("", 1, 3, 4.25, OK | NET | MOTION, 3, 0),
    ("", 1, 3, 9.75, OK | NET | MOTION, 3, 0),
    ("", 5, 3, 12.5, OK | NET, 3, 0),
    ("Zero, with the load still on.", 1, 401, 12.5, OK | NET, 2047, 0),
    ("The scale refuses.", 2, 401, 12.5, OK | NET, 0x8001, 0),
    ("", 2, 3, 12.5, OK | NET, 3, 0),
    ("An overload raises RedAlert.", 3, 3, 61.5, ALERT | NET, 3, OVERLOAD),
    ("", 3, 3, 12.5, OK | NET, 3, 0),
]


def cycles(order):
    """(seconds, remark, outputs, inputs) in the two-block format."""
    count, sequence, last = 0, 0, None
    for remark, repeats, command, weight, status, response, alert in STEPS:
        sequence += response not in (last, 2047)
        last = response
        for repeat in range(repeats):
            time = count * CYCLE
            count += 1
            bits = status | sequence % 4 | 4 * (int(time) % 2)
            outputs = wire.sai_block(0, 0, command, order) + bytes(8)
            inputs = wire.sai_block(weight, bits, response, order) + struct.pack(
                order + "4H", alert, KG, 0, 0
            )
            yield time, remark * (repeat == 0), outputs, inputs


def on_ethernet(carrier, net_weight):
    opening = carrier.connect(16)
    packets = [(START - 1 + i / 100, packet) for i, packet in enumerate(opening)]
    for time, _, outputs, inputs in cycles(carrier.order):
        packets += [
            (START + time, carrier.image(False, outputs)),
            (START + time + 0.004, carrier.image(True, inputs)),
        ]
    closing = carrier.access(net_weight, answer=struct.pack(carrier.order + "f", 12.5))
    return pcap(
        packets + [(START + time + 0.05 + i / 100, packet) for i, packet in enumerate(closing)]
    )


def row(time, line, data):
    return f"{time + 1:.3f} {line} {data.hex(' ').upper()}\n"


def on_profibus():
    text = "# Constructed sample: a weigh module (station 5) and its master (2) on PROFIBUS DP.\n"
    text += "# SAI is recognised after the tare. With -d 5=sai it is decoded from the start.\n"
    text += "\n# Start-up. The ident number and the configuration byte are invented.\n"
    opening = [
        (0x6D, "3C3E", "3E3C 020500FF 1234"),
        (0x5D, "3D3E 88 1E 01 0B 1234 00", None),
        (0x7D, "3E3E F7", None),
        (0x5D, "3C3E", "3E3C 000C0002 1234"),
    ]
    for i, (control, request, reply) in enumerate(opening):
        text += row(i / 10 - 0.5, ">", wire.profibus(0x85, 0x82, control, bytes.fromhex(request)))
        text += row(
            i / 10 - 0.496,
            "<",
            wire.profibus(0x82, 0x85, 8, bytes.fromhex(reply)) if reply else b"\xe5",
        )
    for i, (time, remark, outputs, inputs) in enumerate(cycles(">")):
        text += f"\n# {remark}\n" * bool(remark)
        text += row(time, ">", wire.profibus(5, 2, (0x7D, 0x5D)[i % 2], outputs))
        text += row(time + 0.004, "<", wire.profibus(2, 5, 8, inputs))
    text += "\n# A DP-V1 read of the net weight, answered at the second poll.\n"
    text += row(time + 0.05, ">", wire.profibus(0x85, 0x82, 0x5D, bytes.fromhex("3333 5E011704")))
    text += row(time + 0.054, "<", b"\xe5")
    text += row(time + 0.06, ">", wire.profibus(0x85, 0x82, 0x7D, b"33"))
    return (
        text
        + row(
            time + 0.064, "<", wire.profibus(0x82, 0x85, 8, bytes.fromhex("3333 5E011704 41480000"))
        )
    ).encode()


def as_images():
    text = (
        "# Constructed sample: SAI process images, as in a PLC's watch table. Decode with -p"
        " sai-image.\n"
    )
    for time, remark, outputs, inputs in cycles(">"):
        text += (
            f"\n# {remark}\n" * bool(remark)
            + row(time, ">", outputs)
            + row(time + 0.004, "<", inputs)
        )
    return text.encode()


def samples():
    return {
        "sai-profibus.log": on_profibus(),
        "sai-enip.pcap": on_ethernet(Enip(), (0x300, 4)),
        "sai-profinet.pcap": on_ethernet(Profinet(), 0x2003),
        "sai-image.log": as_images(),
    }


if __name__ == "__main__":
    for name, content in samples().items():
        (SAMPLES / name).write_bytes(content)
