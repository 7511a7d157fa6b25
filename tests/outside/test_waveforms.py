"""Real recordings of logic analysers, oscilloscopes and caller ID, against their true bytes."""

import re

import pytest

from support import OUTSIDE, diagnosis_of, needs_outside, parse, run, table, wire_bytes

pytestmark = needs_outside
FOLDER = OUTSIDE / "waveforms"
INDEX = table(FOLDER / "index.tsv") if FOLDER.is_dir() else []
SETTINGS = r'channel "(.+?)": (\d+) (\w\w)\d (idle \w+), (\d+) bytes.*?\((truth/.*?)\)'


@pytest.mark.parametrize(
    "name, truth", [(row["file"], row["truth"]) for row in INDEX if 'channel "' in row["truth"]]
)
def test_uart_recordings_give_their_true_bytes_and_settings(name, truth):
    channels = re.findall(SETTINGS, truth)
    options = ["-b", channels[0][1]] if channels[0][4] == "1" else []
    result = run("decode", "-F", "json", *options, FOLDER / name)
    records = parse(result.stdout)
    assert {record["line"] for record in records} == {channel[0] for channel in channels}
    for line, baud, mode, idle, _, path in channels:
        own = [record for record in records if record["line"] == line]
        assert wire_bytes(own) == bytes.fromhex((FOLDER / path).read_text())
        assert re.search(f"channel {line} carries {baud} {mode}[12], {idle}", result.stderr)


@pytest.mark.parametrize("name", [row["file"] for row in INDEX if "layout only" in row["truth"]])
def test_recordings_of_other_signals_give_nothing(name):
    result = run("decode", FOLDER / name)
    assert result.stdout == b"" and "holds no serial traffic" in result.stderr


@pytest.mark.parametrize("options", [[], ["-m", "8N1"]])
@pytest.mark.parametrize("name", ["CID-4_16.wav", "CID-4_48.wav"])
def test_caller_id(name, options):
    result = run("decode", "-F", "json", *options, FOLDER / name)
    truth = bytes.fromhex((FOLDER / "truth" / f"{name}.hex").read_text())
    assert wire_bytes(parse(result.stdout)) == truth and "1200 8N1" in result.stderr


@pytest.mark.parametrize(
    "name, frames", [("brainchild-io-16do.sr", 30), ("flowmeter_graph_tool.sr", 18)]
)
def test_real_modbus_buses_are_healthy(name, frames):
    diagnosis = diagnosis_of(FOLDER / name)
    assert (diagnosis["verdict"], diagnosis["frames"]) == ("healthy", frames)
