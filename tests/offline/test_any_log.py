"""The general reader, on constructed layouts."""

import gzip
import random
from pathlib import Path

import pytest
from support import ROOT, codes, decode, diagnosis_of, parse, run, text, wire_bytes
from support.faults import exchange

CASES = ROOT / "tests" / "data" / "inputs"
SPELLINGS = [
    lambda data: data.hex(" "),
    lambda data: data.hex(":").upper(),
    lambda data: data.hex("-").upper(),
    lambda data: data.hex(),
    lambda data: " ".join(f"{byte:x}" for byte in data),
    lambda data: " ".join(map(hex, data)),
    lambda data: ", ".join(f"0x{byte:02X}" for byte in data),
    lambda data: "".join(f"[{byte:02X}]" for byte in data),
    lambda data: str(list(data)),
    lambda data: str([byte - 256 * (byte > 127) for byte in data]),
    lambda data: ", ".join(f"16#{byte:02X}" for byte in data),
    lambda data: " ".join(f"&H{byte:X}" for byte in data),
    lambda data: repr(data),
    lambda data: repr(bytearray(data)),
    lambda data: f"<Buffer {data.hex(' ')}>",
]
LABELS = [
    ("TX:", "RX:"),
    ("PHY-serial: TX   ", "PHY-serial: RX   "),
    (">>> ", "<<< "),
    ("PC -> device: ", "device -> PC: "),
    ("发送: ", "接收: "),
    ("\x1b[32mSEND\x1b[0m ", "\x1b[31mRECV\x1b[0m "),
]
PREFIXES = [
    lambda n: "",
    lambda n: f"2026-03-01 10:00:{n:02},123 DEBUG ",
    lambda n: f"[10:00:{n:02}.500][D][uart:114]: ",
    lambda n: f"Mar  1 10:00:{n:02} gateway poll[812]: ",
    lambda n: f"{n:06}-",
    lambda n: "> ",
]
SUFFIXES = [lambda data: "", lambda data: f" ({len(data)} bytes)", lambda data: "  | CRC ok"]


@pytest.mark.parametrize("seed", range(160))
def test_a_random_layout(seed):
    rng = random.Random(seed)
    spell, labels, prefix, suffix = map(rng.choice, (SPELLINGS, LABELS, PREFIXES, SUFFIXES))
    protocol = rng.choice(["modbus", "hart", "profibus", "x328", "adam"])
    frames = [frame for n in range(8) for frame in exchange(protocol, n)]
    rows = ["Log of the bus, opened on port 3 at 9600 baud"]
    for n, frame in enumerate(frames):
        rows.append(prefix(n) + labels[n % 2] + spell(frame) + suffix(frame))
        rows += [prefix(n) + "waiting 20 ms for a reply"] * (rng.random() < 0.3)
    records = decode(rng.choice(["\n", "\r\n"]).join(rows).encode(rng.choice(["utf-8", "utf-16"])))
    assert [record["bytes"] for record in records] == [frame.hex() for frame in frames], rows[1]


@pytest.mark.parametrize(
    "name",
    ["label-eats-first-byte", "modbus-poll", "libmodbus", "esphome", "python-bytes"],
)
def test_logs_of_common_programs(name):
    result = run("decode", CASES / f"{name}.log")
    assert b"40017 = 42" in result.stdout and result.stdout.count(b"\n") == 2
    assert "read as" in result.stderr


def test_a_length_column_is_no_byte():
    frames = [frame for n in range(4) for frame in exchange("hart", n)]
    log = "".join(f"BUS {len(frame)} {frame.hex(' ')}\n" for frame in frames)
    assert wire_bytes(decode(log.encode())) == b"".join(frames)


def test_a_broken_row_is_an_error_with_its_number():
    rows = [f"my TX: {exchange('modbus', n)[0].hex(' ')}" for n in range(4)]
    rows[2] = rows[2].replace("03 00 00", "03 0G 00")
    result = run("decode", "-F", "json", "-", stdin="\n".join(rows).encode(), status=1)
    assert ":3: " in result.stderr and len(parse(result.stdout)) == 3


def test_numbers_that_no_checksum_settles_need_an_option():
    log = b"got data: 10 20 30 40\ngot data: 11 21 31 41\n"
    assert "any-decimal" in run("decode", "-", stdin=log, status=1).stderr
    assert wire_bytes(decode(log, "--input-format", "any-decimal"))[:4] == bytes([10, 20, 30, 40])


@pytest.mark.parametrize(
    "argument, words",
    [
        ("07 03 00 10 00 01 85 89", "expected A985"),
        ("<Buffer 07 03 00 10 00 01 85 a9>", "Read holding registers 40017"),
        ("7, 3, 0, 16, 0, 1, 133, 169", "Read holding registers 40017"),
        ("07 03 00 10 00 01 85 A9\n07 03 02 00 2A B1 9B", "40017 = 42"),
        ("$032", "Read configuration"),
    ],
)
def test_explain_takes_what_people_paste(argument, words):
    assert words in text("explain", argument)


def test_explain_reads_standard_input():
    assert "40017 = 42" in text("explain", "-", stdin=(CASES / "esphome.log").read_bytes())


def test_a_file_that_is_not_understood_is_no_bus_fault():
    result = run("decode", "-F", "json", "--summary", "-", stdin=random.Random(1).randbytes(3000))
    *records, last = parse(result.stdout)
    assert codes(*records) == [] and last["diagnosis"]["verdict"] == "unknown"
    assert "baud" not in result.stderr and len(wire_bytes(records)) == 3000


@pytest.mark.parametrize(
    "start, words, status",
    [(b"%PDF-1.7", "PDF", 1), (b"\x7fELF\2", "program", 1), (b"", "empty", 0)],
)
def test_other_files_are_named(start, words, status):
    Path("a").write_bytes(start)
    assert words in run("decode", "a", status=status).stderr


def test_gzip_that_expands_without_limit_is_refused():
    bomb = gzip.compress(bytes(1 << 26))
    result = run("decode", "-q", "-p", "hart", "-", stdin=bomb, status=1)
    assert "expands more than 600 times" in result.stderr
    frames = b"".join(exchange("modbus", 1)) * 500_000
    assert len(frames) > 1 << 22
    assert diagnosis_of(gzip.compress(frames, 1))["frames"] == 1_000_000


def test_a_row_that_is_too_long_costs_only_itself():
    result = run("decode", CASES / "long-row.log.gz", status=1)
    assert ":2: " in result.stderr and result.stdout.count(b"\n") == 2
