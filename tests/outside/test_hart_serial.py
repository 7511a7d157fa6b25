"""A real Smar LD301, cut into the reads in which it arrived."""

from support import OUTSIDE, decode, needs_outside, parse, wire_bytes
from support.taps import Running, capture

pytestmark = needs_outside
LOG = OUTSIDE / "hart" / "ld301.log"


def assert_twenty_frames_and_one_bad_check(records):
    frames = [record for record in records if record["kind"] != "event"]
    assert [record["kind"] for record in frames] == ["request", "reply"] * 10
    assert [record["check"] for record in frames] == ["ok"] * 17 + ["bad", "ok", "ok"]
    assert [record["request"] for record in frames[1::2]] == [r["n"] for r in frames[::2]]


def test_from_the_file():
    records = decode(LOG)
    assert_twenty_frames_and_one_bad_check(records)
    assert records[1]["latency_ms"] == 276


def test_replayed_through_a_pty():
    player = Running("replay", "--max-gap", 0.15, LOG)
    records = parse(capture("-p", "hart", "-F", "json", player.row().strip()).finish())
    player.finish()
    assert_twenty_frames_and_one_bad_check(records)
    assert wire_bytes(records) == wire_bytes(decode(LOG))
