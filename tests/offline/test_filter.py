"""-Y, --context and rotation."""

from pathlib import Path

import pytest

from support import SAMPLES, assert_valid_xml, codes, decode, log_rows, run
from support.faults import traffic

HART, FAULTY = SAMPLES / "hart.log", SAMPLES / "faulty.log"


@pytest.mark.parametrize(
    "expression, numbers",
    [
        ("hart.pv > 125.3", [10]),
        ("hart.pv == 125.3", [4]),
        ("hart.pv ge 125.3 && check == ok", [4, 10]),
        ("hart.command in {1, 2}", [3, 4, 5, 6]),
        ("hart.command in {0 2..0x2} and kind eq reply", [2, 6]),
        ("hart.command != 3 && !(n < 5)", [5, 6]),
        ("hart.pv != 125.3", [8, 10]),
        ("n == 1 || n == 2 && kind == reply", [1, 2]),
        ("(n == 1 or n == 2) and not kind == request", [2]),
        ('hart.command contains "PRIMARY"', [3, 4]),
        ('hart.command == "Read primary variable" && latency_ms', [4]),
        ("latency_ms >= 83", [8, 10]),
        ("address == 2606:1a2b3c && n <= 3", [3]),
        ('address == "poll 0"', [1, 2]),
        ("protocol == adam || x328 || n == 7", [7]),
        ("hart && n>9", [10]),
        ("finding", [8, 9]),
        ("finding == bad-check", [8]),
        ("finding in {retry no-reply}", [9]),
        ("severity >= error", [8]),
        ("hart.status.config_changed == true", [2]),
        ("summary contains degC && !finding", [10]),
    ],
)
def test_expressions(expression, numbers):
    assert [record["n"] for record in decode(HART, "-Y", expression)] == numbers


def test_a_filter_and_its_negation_give_nothing_and_everything():
    assert decode(HART, "-Y", "protocol == adam || x328") == []
    assert len(decode(HART, "-Y", "!(protocol == adam || x328)")) == 10


@pytest.mark.parametrize(
    "expression, column, words",
    [
        ("n > 1 && hart.comand == 3", 9, "did you mean 'hart.command'"),
        ("hart.vp > 5", 0, "'hart.pv'"),
        ("adress == 3", 0, "'address'"),
        ("finding == noreply", 11, "'no-reply'"),
        ("n = 3", 2, "write =="),
        ("(n > 3", 6, "a ) should"),
        ("n >", 3, "a value"),
        ("", 0, "a field name"),
        ('summary contains "x', 17, "never closed"),
        ("n in {1..x}", 6, "two numbers"),
        ("n in {1", 7, "a value"),
        ("latency_ms > slow", 13, "a number"),
        ("!" * 99, 60, "nest"),
    ],
)
def test_a_mistake_is_pointed_at(expression, column, words):
    problem, _, pointer = run("decode", "-Y", expression, HART, status=2).stderr.splitlines()
    assert words in problem and pointer.index("^") - len("fieldtap:   ") == column


@pytest.mark.parametrize("width", [1, 3, 500])
def test_context_keeps_the_records_around_each_match_unchanged(width):
    records = decode(FAULTY)
    matches = [record["n"] for record in records if "bad-check" in codes(record)]
    damaged = [row for row in log_rows(FAULTY) if row[-3:-1] != b"%02X" % (sum(row[:-3]) % 256)]
    assert len(damaged) == 3
    assert [bytes.fromhex(records[n - 1]["bytes"]) for n in matches] == damaged
    expected = [record for record in records if any(abs(record["n"] - n) <= width for n in matches)]
    assert (
        decode(FAULTY, "-Y", "finding == bad-check", "--context", width, "-w", "a.pcap") == expected
    )
    assert [record.get("bytes") for record in decode("a.pcap")] == [
        record.get("bytes") for record in expected
    ]


def test_a_filtered_capture_raises_no_false_alarm():
    for kind in "request", "reply":
        decode(traffic("hart"), "-Y", "kind == " + kind, "-w", "a.pcap")
        records = decode("a.pcap")
        assert [record["kind"] for record in records] == [kind] * 12
        assert codes(*records) == []


@pytest.mark.parametrize("limit", [["--rotate-size", "8K"], ["--rotate-time", 30]])
def test_each_part_is_readable_alone_and_together_they_are_the_capture(limit):
    records = decode(FAULTY, *limit, "-w", "a.pcap", "-w", "a.xml", "-w", "a.html")
    parts = sorted(Path().glob("a-*.pcap"))
    assert len(parts) >= 4 and parts[0].name == "a-00001.pcap" and Path("a.html").exists()
    assert all(decode(part)[0]["kind"] == "request" for part in parts)
    assert decode(parts[-1], *parts[:-1]) == records
    assert_valid_xml("a-00002.xml")


def test_the_ring_keeps_the_newest_and_spares_an_earlier_run():
    Path("a-00007.pcap").write_text("earlier")
    decode(FAULTY, "--rotate-time", 30, "--ring", 2, "-w", "a.pcap")
    assert sorted(path.name for path in Path().glob("a-*")) == [
        "a-00007.pcap",
        "a-00010.pcap",
        "a-00011.pcap",
    ]


@pytest.mark.parametrize(
    "options, words",
    [
        (["--context", 2], "-Y"),
        (["--ring", 2], "--rotate-size"),
        (["--rotate-time", 2], "-w"),
        (["--rotate-size", "5X"], "100M"),
    ],
)
def test_options_that_need_another(options, words):
    assert words in run("decode", *options, HART, status=2).stderr
