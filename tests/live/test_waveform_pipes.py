"""capture - : sound and logic samples while they are being recorded."""

import os
import subprocess
from pathlib import Path

from support import alarms, parse, recordings, run, wire_bytes
from support.signals import Line, hart_exchanges, loop, modbus_exchanges
from support.taps import capture


def first_records(content, count):
    """They must come while the pipe is still open."""
    reader, writer = os.pipe()
    tap = capture("-", "-F", "json", stdin=reader)
    os.close(reader)
    with open(writer, "wb", buffering=0) as pipe:
        for at in range(0, len(content), 4000):
            pipe.write(content[at : at + 4000])
        records = [tap.record() for _ in range(count)]
    return records + parse(tap.finish())


def test_sound_of_unknown_length_as_arecord_writes_it():
    frames = [frame for exchange in hart_exchanges(3) for frame in exchange]
    sound = bytearray(recordings.wav(48000, loop(frames, 48000)) + bytes(48000))
    sound[4:8], sound[40:44] = b"\x24\0\0\x80", b"\0\0\0\x80"
    records = first_records(sound, 6)
    assert wire_bytes(records) == b"".join(frames) and alarms(records) == []
    assert records[0]["time"] > "2020"


def modbus_line():
    line = Line()
    for _, request, reply in modbus_exchanges(6):
        line.send(request).send(reply, gap=100)
    return line


def test_value_changes_are_decoded_as_they_come():
    line = modbus_line()
    records = first_records(recordings.vcd({"RX": line.changes}, line.now + 1), 12)
    assert [record["kind"] for record in records] == ["request", "reply"] * 6


def test_what_sigrok_cli_writes():
    Path("bus.sr").write_bytes(recordings.sigrok(100000, {"RX": modbus_line().levels(100000)}))
    for output in "vcd", "csv":
        written = subprocess.check_output(["sigrok-cli", "-i", "bus.sr", "-O", output], timeout=60)
        records = parse(run("capture", "-", "-F", "json", stdin=written).stdout)
        assert [record["kind"] for record in records] == ["request", "reply"] * 6
