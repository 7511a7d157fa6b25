"""Other protocols must not be detected as one that fieldtap knows."""

import pytest

from support import OUTSIDE, codes, decode, needs_outside, wire_bytes

pytestmark = needs_outside


@pytest.mark.parametrize("path", sorted(OUTSIDE.glob("foreign/*")), ids=lambda path: path.name)
def test_it_is_all_noise_and_the_finding_says_that_it_is_text(path):
    assert codes(*decode(path)) == []
    records = decode(path, "--input-format", "raw")
    assert {record["kind"] for record in records} == {"noise"} and wire_bytes(
        records
    ) == path.read_bytes()
    assert codes(*records) == ["wrong-settings"] and "readable text" in str(records)
