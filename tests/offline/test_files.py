"""-w does not overwrite a capture by accident, and compresses if the file name asks for it."""

import gzip
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from support import ROOT, SAMPLES, decode, run, tshark
from support.packets import pcap

HART, FAULTY = SAMPLES / "hart.log", SAMPLES / "faulty.log"
NAMES = ["a.txt", "a.json", "a.xml", "a.csv", "a.html", "a.pcap", "a.pcapng"]
ALL_NAMES = NAMES + [name + ".gz" for name in NAMES]


@pytest.mark.parametrize("name", ALL_NAMES)
def test_a_file_is_not_replaced_with_no_records(name):
    run("decode", HART, "-w", name)
    before = Path(name).read_bytes()
    Path("empty.pcap").write_bytes(pcap([]))
    assert "no records" in run("decode", "empty.pcap", "-w", name, status=1).stderr
    assert Path(name).read_bytes() == before
    run("decode", "empty.pcap", "-w", name, "--force")
    assert Path(name).read_bytes() != before


@pytest.mark.parametrize("name", ALL_NAMES)
@pytest.mark.parametrize(
    "options", [[], ["--summary"], ["-Y", "n == 0", "--summary"], ["-Y", "n == 0"]]
)
def test_a_command_can_run_again_over_its_own_output(name, options):
    run("decode", HART, "-w", name, *options)
    first = Path(name).read_bytes()
    assert run("decode", HART, "-w", name, *options).stderr == ""
    assert Path(name).read_bytes() == first
    run("decode", FAULTY, "-w", name)
    assert len(Path(name).read_bytes()) > len(first)
    run("decode", HART, "-w", name, *options, "--force")
    assert Path(name).read_bytes() == first


@pytest.mark.parametrize("data", [b"#01\r", b"\x80\x81", b"1.0 TX 80\n"])
def test_any_first_record_marks_a_text_file_as_ours(data):
    for _ in range(2):
        run("decode", "-", "-w", "a.txt", stdin=data)
        assert Path("a.txt").read_text().startswith("  1 ")


@pytest.mark.parametrize(
    "original, name",
    [
        (HART, "p1.txt"),
        (ROOT / "dissectors/devices/dcon.xml", "mine.xml"),
        (SAMPLES / "hart-ip.pcap", "tcpdump.pcap"),
        (HART, "export.csv"),
        (HART, "log.json"),
    ],
)
@pytest.mark.parametrize("pack", [False, True])
def test_a_log_a_description_or_another_tools_capture_is_kept(original, name, pack):
    contents = gzip.compress(original.read_bytes()) if pack else original.read_bytes()
    path = Path(name + ".gz" * pack)
    path.write_bytes(contents)
    assert "--force" in run("decode", "-w", path, FAULTY, status=1).stderr
    assert path.read_bytes() == contents
    run("decode", "-w", path, FAULTY, "--force")
    assert path.read_bytes() != contents


def test_wiresharks_own_files_are_kept():
    shutil.copy(SAMPLES / "hart-ip.pcap", "in.pcap")
    subprocess.run(["editcap", "in.pcap", "other.pcapng"], check=True, timeout=60)
    assert "no output of fieldtap" in run("decode", HART, "-w", "other.pcapng", status=1).stderr
    Path("pdu.pcap").write_bytes(pcap([b"\0\x0c\0\4data\0\0\0\0payload"], 252))
    assert "no output of fieldtap" in run("decode", HART, "-w", "pdu.pcap", status=1).stderr


@pytest.mark.parametrize("force", [[], ["--force"]])
def test_nothing_is_emptied_or_made_unless_every_output_opens(force):
    run("decode", HART, "-w", "old.pcap")
    before = Path("old.pcap").read_bytes()
    outputs = ["-w", "old.pcap", "-w", "new.xml", "-w", "absent/a.txt"]
    assert "cannot create absent/a.txt" in run("decode", FAULTY, *outputs, *force, status=1).stderr
    assert os.listdir() == ["old.pcap"] and Path("old.pcap").read_bytes() == before


@pytest.mark.parametrize("name", NAMES)
def test_a_compressed_file_holds_the_same_as_a_plain_one(name):
    run("decode", *[FAULTY] * 3, "-q", "--summary", "-w", name, "-w", name + ".gz")
    plain = Path(name).read_bytes()
    assert gzip.decompress(Path(name + ".gz").read_bytes()) == plain
    assert os.path.getsize(name + ".gz") < len(plain) / 2


@pytest.mark.parametrize("name", ["a.pcap.gz", "a.pcapng.gz"])
def test_wireshark_opens_a_compressed_capture(name):
    run("decode", HART, "-w", name)
    assert [row[0] for row in tshark(name, "hart_ip.pt.command")][:4] == ["0", "0", "1", "1"]


def test_compressed_files_rotate():
    run("decode", FAULTY, "-q", "-w", "night.pcap.gz", "--rotate-time", 30)
    parts = sorted(os.listdir())
    assert parts == [f"night-0000{n}.pcap.gz" for n in (1, 2, 3, 4)]
    whole = decode(FAULTY)
    assert len(whole) > 359 and decode(parts[-1], *parts[:-1]) == whole
    run("decode", HART, "-q", "-w", "night.pcap.gz", "--rotate-size", "1M")
    assert len(decode("night-00005.pcap.gz")) == 10
