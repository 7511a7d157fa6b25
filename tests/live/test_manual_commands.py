"""The commands of docs/first-capture.md and docs/unattended.md do what those pages say."""

import re
import shlex
import signal
from pathlib import Path

from support import ROOT, decode, text, wire_bytes
from support.faults import exchange
from support.taps import Pty, Running, capture


def without_times(shown):
    return re.sub(r"\d\d:\d\d:\d\d\.\d+|  \d+ ms", "", shown)


def test_the_walkthrough():
    Path("samples").symlink_to(ROOT / "samples")
    page = (ROOT / "docs" / "first-capture.md").read_text().replace("/tmp/bus", f"{Path.cwd()}/bus")
    (_, replay), *blocks = re.findall(r"```(sh|text)\n(.*?)```", page, re.S)
    assert [kind for kind, _ in blocks].count("text") == 3
    player = Running(*shlex.split(replay)[1:]).wait_to_say("waiting for a listener")
    for kind, block in blocks:
        if kind == "sh":
            shown = text(*shlex.split(block)[1:])
        else:
            assert without_times(block) in without_times(shown)
    player.finish()
    assert "125.3" in Path("values.csv").read_text()
    assert "2606:1A2B3C" in Path("report.html").read_text()
    assert Path("loop.pcapng").read_bytes().startswith(b"\n\r\r\n")


def test_the_command_of_the_systemd_unit_goes_on_after_a_restart():
    page = (ROOT / "docs" / "unattended.md").read_text().replace("\\\n", "")
    command = re.search(r"ExecStart=/usr/bin/fieldtap capture (.*)", page)[1]
    sent = b"".join(exchange("modbus", 0))
    for _ in range(2):
        pty = Pty()
        tap = capture(*command.replace("/dev/ttyUSB0", pty.path).split())
        pty.send(sent)
        pty.wait_until_read()
        tap.stop(signal.SIGTERM)
    parts = sorted(Path().glob("bus-*.pcap.gz"))
    assert len(parts) == 2 and wire_bytes(decode(*parts)) == 2 * sent
