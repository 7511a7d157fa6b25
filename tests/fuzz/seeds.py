"""Writes a starting corpus for each fuzz target into the folder given, from our own samples."""

import gzip
import struct
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(TESTS), str(TESTS / "offline")]

import test_importers  # noqa: E402
import test_usb_captures  # noqa: E402


from support import ROOT, SAMPLES, faults, log_rows, recordings, signals, wire  # noqa: E402
from support.packets import CLIENT, SERVER, ethernet, pcap, tcp  # noqa: E402
from support.veth import packets_of  # noqa: E402

# The first byte of the bus target's input is an index into dissectors/protocols.c.
CHOICES = {
    "hart": 0,
    "avp700": 0,
    "adam": 1,
    "adam-mixed": 1,
    "x328": 2,
    "sc-f70": 2,
    "sai": 3,
    "sai-profibus": 3,
    "modbus": 4,
}


def waveforms():
    request, reply = faults.exchange("modbus", 0)
    line = signals.Line().wait(-4).send(request, gap=4).send(reply, gap=1)
    yield recordings.vcd({"RX": line.changes, "DE": line.changes[:3]}, line.now)
    yield recordings.saleae_csv({"RX": line.changes}, line.now)
    yield from (recordings.saleae_binary(line.changes, line.now, version) for version in (0, 1))
    yield recordings.saleae_analog(line.volts(48000), 48000)
    yield recordings.sigrok(48000, {"RX": line.levels(48000)}, version=1)
    yield recordings.sigrok(48000, {"RX": line.levels(48000)}, {"A": line.volts(48000, noise=0)})
    yield recordings.wav(8000, signals.loop(faults.exchange("hart", 0)[:1], 8000, gap=0.01))
    wire_samples = signals.h1_wire([signals.h1_frame(b"ab")], 250000, supply=0, gap=1e-4)
    yield recordings.wav(250000, wire_samples)
    for scope in recordings.SCOPES:
        yield recordings.scope_csv(line.volts(38400)[30:170], 38400, scope)


def seeds():
    yield from (("waveform", content) for content in waveforms())
    for name, choice in CHOICES.items():
        rows = list(log_rows(SAMPLES / f"{name}.log"))
        for n in range(0, len(rows), 2):
            yield "bus", bytes([choice, (0, 1, 2, 0xF0)[n // 2 % 4]]) + b"".join(rows[n:][:2])
        yield "import", (SAMPLES / f"{name}.log").read_bytes()[-100:]
    for choice, name in (4, "modbus"), (5, "profibus"), (13, "hart"):
        yield "bus", bytes([choice, 0]) + b"".join(
            faults.exchange(name, 0) + faults.exchange(name, 1)
        )
    yield "bus", b"\4\0:1103006B00037E\r\n:110306022B0000006455\r\n"
    yield "bus", b"\x0b\0" + bytes.fromhex("000100000006 0103006b0001 000100000005 010302022b")
    for path in SAMPLES.glob("*.pcap"):
        packets = [struct.pack(">H", len(packet)) + packet for packet in packets_of(path)]
        yield from (
            ("network", bytes([n]) + b"".join(packets[: n * 8 + 4] + packets[-2:])) for n in (0, 1)
        )
    for options, data in (0, wire.hart_ip(0, 1, faults.exchange("hart", 0)[0])), (
        0x88,
        wire.adam("$012"),
    ):
        packet = ethernet(tcp((CLIENT, 5000), (SERVER, 5094 - options), 1, data))
        yield "network", bytes([options]) + (struct.pack(">H", len(packet)) + packet) * 2
    yield from (("import", text.encode()) for text in test_importers.LOGS.values())
    yield from (("import", path.read_bytes()) for path in (TESTS / "stored").glob("pcap*"))
    for path in (TESTS / "data" / "inputs").glob("*.log"):
        yield from (("layout", path.read_bytes() + padding) for padding in (b"", b"\n"))
    yield "import", gzip.compress(b"0000000 3024 3231\n*\n0000010 000d\n0000011\n")
    yield "import", pcap([bytes(8) + b"\2\0\0\0$012\r"], 250)
    for link in 189, 249:
        usb = [(2, 0x80, test_usb_captures.descriptor(0x403)), (3, 0x81, test_usb_captures.FTDI)]
        yield "import", pcap([test_usb_captures.usb(link, *transfer) for transfer in usb], link)
    for path in [
        *(TESTS / "stored").glob("*.xml"),
        *(ROOT / "dissectors" / "devices").glob("*.xml"),
    ]:
        traffic = b"".join(frame for name in faults.PROTOCOLS for frame in faults.exchange(name, 0))
        traffic += wire.hart_reply(bytes.fromhex("a1a5000001"), 140, bytes(range(12)))
        yield from [("description", path.read_bytes() + b"\0" + traffic)] * (
            path.stat().st_size < 4000
        )
    yield "filter", b'hart.pv > 5 && !(finding in {retry} or n in {1..3}) || line contains "\\""'
    yield "filter", b"severity >= warning and address != 0x10 && hart.status.malfunction == true"


if __name__ == "__main__":
    for number, (target, data) in enumerate(seeds()):
        (Path(sys.argv[1]) / target).mkdir(parents=True, exist_ok=True)
        (Path(sys.argv[1]) / target / f"seed-{number}").write_bytes(data)
