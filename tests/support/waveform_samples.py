"""The constructed waveforms in samples/. Run as a module, it writes them there again."""

from . import SAMPLES, recordings, signals


def samples():
    line = signals.Line(19200, "8E1")
    for address, request, reply in signals.modbus_exchanges(9):
        line.send(request, gap=6).send(reply, gap=20, baud=19850 if address == 2 else None)
    frames = [frame for exchange in signals.hart_exchanges(2) for frame in exchange]
    octets = [signals.h1_frame(bytes(range(0x10 * n, 0x12 * n))) for n in (1, 4, 2)]
    h1 = signals.h1_wire(octets, 400000, jitter=1e-6, gap=4e-4)
    return {
        "modbus-logic.vcd": recordings.vcd({"RX": line.changes}, line.now),
        "hart-loop.wav": recordings.wav(8000, signals.loop(frames, 8000, (0.5, 0.3))),
        "h1-scope.csv": recordings.scope_csv(h1, 400000, "plain"),
    }


if __name__ == "__main__":
    for name, content in samples().items():
        (SAMPLES / name).write_bytes(content)
