"""Logs from public reports and repositories, with no options."""

import pytest
from support import OUTSIDE, decode, needs_outside, run, wire_bytes

pytestmark = needs_outside
PASTED = OUTSIDE / "pasted"


@pytest.mark.parametrize(
    "name, frames",
    [
        ("ld301-kit1.log", 26),
        ("ld301-relay-scan.txt", 16),
        ("tt301-live-read.txt", 51),
        ("tt301-relay.txt", 20),
        ("pyprofibus-issue7.log", 6),
    ],
)
def test_frames_are_found(name, frames):
    assert sum(record["kind"] in ("request", "reply") for record in decode(PASTED / name)) == frames


@pytest.mark.parametrize(
    "name, size", [("portmon-logfile.log", 24), ("saleae-protocol-result-a.csv", 193)]
)
def test_known_formats_as_they_really_are(name, size):
    assert len(wire_bytes(decode(PASTED / name))) == size


@pytest.mark.parametrize(
    "name, words", [("saleae-i2c.csv", "I2C"), ("saleae.logicdata", "session")]
)
def test_files_without_uart_bytes_are_named(name, words):
    assert words in run("decode", PASTED / name, status=1).stderr
