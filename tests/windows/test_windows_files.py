"""Files, names and streams on Windows. The Linux program gives the expected output."""

import gzip
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from support import ROOT, SAMPLES, decode, parse, recordings, run, signals
from support.wine import EXE, EXE_IN_CMD, port, started, user_folder, wine

FILES = [f"a.{name}" for name in ("txt", "json", "xml", "csv", "html", "pcap", "pcapng", "pcap.gz")]


@pytest.mark.parametrize("sample", sorted(SAMPLES.iterdir()), ids=lambda path: path.name)
def test_each_sample_gives_the_same_bytes_as_on_linux(sample):
    options = ["decode", "-v", "--devices", sample, *(f"-w{name}" for name in FILES)]
    Path("linux").mkdir()
    assert wine(EXE, *options).stdout == run(*options, cwd="linux").stdout
    for name in FILES:
        unpack = gzip.decompress if name.endswith(".gz") else bytes
        assert unpack(Path(name).read_bytes()) == unpack(Path("linux", name).read_bytes()), name


@pytest.mark.parametrize("name", ["pcap-1.pcap", "pcap-1.pcapng", "log-1.log"])
def test_stored_files_open_also_from_standard_input(name):
    path = ROOT / "tests" / "stored" / name
    expected = run("decode", "-F", "pcap", path).stdout
    assert wine(EXE, "decode", "-F", "pcap", path).stdout == expected
    assert wine(EXE, "decode", "-F", "pcap", "-", stdin=path.read_bytes()).stdout == expected


def test_standard_input_is_binary():
    data = bytes(range(256)) + b"\r\n\x1a\r\n"
    shown = wine(EXE, "decode", "--input-format", "raw", "-F", "json", "-", stdin=data).stdout
    assert bytes.fromhex("".join(record["bytes"] for record in parse(shown))) == data


def test_zip_and_flac_are_built_in():
    line = signals.Line().send(next(signals.modbus_exchanges())[1]).send(b"some more bytes")
    Path("a.sr").write_bytes(recordings.sigrok(100000, {"RX": line.levels(100000)}))
    subprocess.run(
        ["flac", "-s", SAMPLES / "hart-loop.wav", "-o", "a.flac"], check=True, timeout=60
    )
    for name in "a.sr", "a.flac":
        assert parse(wine(EXE, "decode", "-F", "json", name).stdout) == decode(name) != []


def test_a_dropped_file_is_decoded_with_the_summary():
    shown = wine(EXE, SAMPLES / "faulty.log").stdout
    assert shown == run("decode", "--summary", SAMPLES / "faulty.log").stdout


def test_wildcards_and_names_in_other_scripts():
    Path("Meßstelle 压力").mkdir()
    for name, sample in ("b-ü.log", "adam.log"), ("A-温度.log", "adam-mixed.log"):
        shutil.copy(SAMPLES / sample, Path("Meßstelle 压力", name))
    wine(EXE, "decode", "-q", "Meßstelle 压力\\*.log", "-w", "Meßstelle 压力\\结果.json")
    expected = run("decode", "-F", "json", SAMPLES / "adam-mixed.log", SAMPLES / "adam.log").stdout
    assert Path("Meßstelle 压力/结果.json").read_bytes() == expected
    assert "cannot read *.pcap" in wine(EXE, "decode", "*.pcap", status=1).stderr


def test_a_star_in_an_option_is_no_wildcard():
    Path("x=adam-4017").touch()
    shown = wine(EXE, "explain", "-p", "adam", "-d", "*=adam-4017", "#01").stdout
    assert shown == run("explain", "-p", "adam", "-d", "*=adam-4017", "#01").stdout


def test_a_file_is_known_under_any_of_its_names():
    run("decode", "-q", SAMPLES / "hart.log", "-w", "in.pcap", "-w", "out.pcap")
    assert "over the input" in wine(EXE, "decode", "in.pcap", "-w", ".\\IN.PCAP", status=2).stderr
    assert "twice" in wine(EXE, "decode", "in.pcap", "-wb.xml", "-wB.XML", status=2).stderr
    os.link("in.pcap", "link.pcap")
    wine(EXE, "decode", "in.pcap", "-w", "link.pcap", status=2)
    wine("cmd", "/c", f"{EXE_IN_CMD} decode - -w in.pcap < in.pcap", status=2)
    wine(EXE, "decode", "in.pcap", "-c", 3, "-w", "out.pcap")
    assert len(decode("out.pcap")) == 3


def test_rotating_files_in_a_folder():
    Path("night").mkdir()
    options = ["--rotate-size", "4K", "--ring", 3, "-w", "night\\bus.pcap"]
    for _ in range(2):
        wine(EXE, "decode", "-q", SAMPLES / "faulty.log", *options)
    parts = sorted(Path("night").iterdir())
    assert len(parts) == 6 and decode(parts[2]) == decode(parts[5]) != []


@pytest.mark.parametrize(
    "name",
    ["COM1.json", "com1", "COM1:", "sub\\Com1.pcap.gz", "COM1 .txt", "C:COM1.xml", "COM¹.csv"]
    + ["\\\\.\\COM1", "//./COM1", "\\\\?\\COM1", "COM12", "AUX.json", "LPT1.txt", "CON.txt"],
)
def test_a_device_name_is_never_written_to(name):
    buses = port(1), port(12)
    Path("sub").mkdir()
    refusal = wine(EXE, "decode", "--force", SAMPLES / "hart.log", "-w", name, status=2).stderr
    assert "writes to none" in refusal and [bus.sent_back() for bus in buses] == [b"", b""]
    assert "is a device" in wine(EXE, "decode", name, status=1).stderr


def test_names_that_only_begin_like_a_device():
    wine(
        EXE, "decode", "-q", SAMPLES / "hart.log", "-wCOM1-bus.json", "-wcompare.json", "-wNUL.xml"
    )
    assert sorted(os.listdir()) == ["COM1-bus.json", "compare.json"]


@pytest.mark.parametrize("zone, shown", [("CET-1", b"13:00:00"), ("Europe/Berlin", b"12:00:00")])
def test_local_time_is_that_of_windows_unless_tz_is_in_its_own_form(zone, shown):
    """The prefix is in UTC. In cmd, only the Windows program sees the variable."""
    Path("a.log").write_text('2026-01-10T12:00:00Z > "$012\\r"\n')
    assert shown in wine("cmd", "/c", f"set TZ={zone}&& {EXE_IN_CMD} decode a.log").stdout


def test_descriptions_come_from_appdata():
    folder = user_folder("APPDATA") / "fieldtap"
    folder.mkdir()
    try:
        shutil.copy(ROOT / "tests" / "stored" / "description-1.xml", folder)
        assert b"description-1.xml" in wine(EXE, "list", "devices").stdout
    finally:
        shutil.rmtree(folder)


def test_a_reader_that_goes_away_is_no_error():
    tap = started("decode", "-v", *[SAMPLES / "faulty.log"] * 5)
    tap.row()
    tap.process.stdout.close()
    assert tap.process.wait(30) == 0


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["replay", SAMPLES / "hart.log"], "Windows does not have"),
        (["capture", "--usb", "COM12"], "USBPcap"),
        (["capture", "usbmon1"], "USBPcap"),
    ],
)
def test_what_only_linux_has_says_so_in_one_line(arguments, words):
    (row,) = wine(EXE, *arguments, status=1).stderr.splitlines()
    assert words in row
