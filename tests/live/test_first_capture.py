"""The commands of docs/first-capture.md run, and print what the page shows."""

import re
import shlex
from pathlib import Path

from support import ROOT, text
from support.taps import Running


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
