"""Other people's X3.28 exchanges, and ten minutes of a radio telescope's control bus."""

import os
import re
import struct

import pytest

from support import OUTSIDE, codes, decode, needs_outside, table, unescape, values

pytestmark = needs_outside
X328 = OUTSIDE / "x328"
ROWS = table(X328 / "exchanges.tsv") + table(X328 / "constructed.tsv") if X328.is_dir() else []
DIALECTS = {
    "RKC": "rkc",
    "Euro": "eurotherm",
    "Bruker": "eurotherm",
    "Lenze": "lecom",
    "motrona": "lecom",
    "Watlow": "watlow",
}

# Where the label gives no address, value or finding in a form that a pattern can read.
EXPECTED = {
    "deliberately wrong": "bad-check",
    "parity fault": "refused",
    "no such code": "refused",
    "unknown mnemonic": "refused",
    "repeat of": "retry",
    "look-alike": "truncated",
    "hex status word": "device-fault",
}


def with_context(index):
    """The row and those that lead up to it: a row without an address continues an exchange."""
    start = index
    while (
        re.match(r"\\00[26]|\\02[05]|\\004$", ROWS[start]["request"])
        and "NOT X3" not in ROWS[start]["module"]
    ):
        start -= 1
        if "close link" in ROWS[start]["meaning"]:
            return ROWS[start + 1 : index + 1]
    return ROWS[start : index + 1]


@pytest.mark.parametrize("index", range(len(ROWS)), ids=[row["meaning"][:40] for row in ROWS])
def test_each_exchange_decodes_as_labelled(index):
    row, label = ROWS[index], ROWS[index]["meaning"]
    frames = [
        unescape(each[column]) for each in with_context(index) for column in ("request", "reply")
    ]
    own = [frame for frame in frames[-2:] if frame]
    records = decode(b"".join(frames), "--input-format", "raw", "-p", "x328")[-len(own) :]
    assert [record["bytes"] for record in records] == [frame.hex() for frame in own]
    assert codes(*records) == [code for words, code in EXPECTED.items() if words in label]
    assert ("ok" in [record["check"] for record in records]) == (
        row["check"].startswith("xor") and b"\x02" in b"".join(own)
    )

    def found(name):
        return [item for record in records for item in values(record, "x328." + name)]

    dialect = [name for start, name in DIALECTS.items() if row["module"].startswith(start)]
    assert set(found("dialect")) <= set(dialect or ["control-techniques"])
    for address in re.findall(r"address (\d+)", label):
        assert "look-alike" in label or int(records[0]["address"]) == int(address)
    for number in re.findall(
        r"(?:= |PV |SV |CT1 |setpoint |value |speed |word )(-?\d+(?:\.\d+)?)\b", label
    ):
        assert float(number) in found("value")
    for first, last in re.findall(r"channels (\d+)-(\d+)", label):
        assert found("channel") == list(range(int(first), int(last) + 1))
    for code in re.findall(r"(?:\bC|extended code )(\d+)", label):
        assert set(found("code")) == {int(code)}
    if len(own) == 2:
        assert records[1]["request"] == records[0]["n"]


def sides(path):
    """The requests and the replies of a capture, each in its own order, read without fieldtap."""
    data, at, streams = path.read_bytes(), 24, {422: b"", 1442: b""}
    while at < len(data):
        length = struct.unpack_from("<I", data, at + 8)[0]
        streams[struct.unpack_from(">H", data, at + 36)[0]] += data[at + 44 : at + 16 + length]
        at += 16 + length
    return (
        re.findall(rb"\x04\d{4}(?:\d{4}\x05|\x02[^\x03]*\x03.)", streams[422], re.S),
        re.findall(rb"\x06|\x02[^\x03]*\x03.", streams[1442], re.S),
    )


@pytest.mark.parametrize(
    "name, counts",
    [("25m_manual_test1.pcap", (25943, 25947)), ("25m_manual_test.pcap", (192, 186))],
)
def test_the_antenna_bus(name, counts):
    """The two sides of each recording differ in length. The surplus has no partner."""
    requests, replies = sides(X328 / name)
    assert (len(requests), len(replies)) == counts
    records = decode(X328 / name, "-p", "x328")
    paired = [(records[r["request"] - 1]["bytes"], r["bytes"]) for r in records if "request" in r]
    assert paired == [(request.hex(), reply.hex()) for request, reply in zip(requests, replies)]
    assert codes(*records).count("clock-skew") == 1
    if name == "25m_manual_test1.pcap":
        assert len(paired) == len(requests) == 25943
        assert [record["check"] for record in records].count("ok") == 25946
        assert set(codes(*records)) <= {"clock-skew", "unexpected-reply"}


def test_a_compressed_capture_of_the_antenna_bus_is_within_three_times_its_traffic():
    source = OUTSIDE / "x328" / "25m_manual_test1.pcap"
    summary = decode(source, "-p", "x328", "-q", "--summary", "-w", "a.pcap.gz")[0]["diagnosis"]
    assert summary["frames"] > 50_000 and os.path.getsize("a.pcap.gz") < 3 * summary["bytes"]
