"""The examples and lists in the manual and the help are true."""

import re

from support import ROOT, decode, reading, run, text


def test_the_hex_log_example_decodes():
    page = (ROOT / "docs" / "inputs.md").read_text()
    records = decode(re.search(r"## The hex log.*?```\n(.*?)```", page, re.S)[1].encode())
    assert [(r["protocol"], r["kind"]) for r in records] == [
        ("adam", "request"),
        ("adam", "reply"),
    ] * 2
    assert not any("findings" in record for record in records)
    assert reading(records[3], "adam.ch0") == (4.25, "V")
    assert records[3]["latency_ms"] == 22


def test_help_and_completion_name_every_output_format():
    refusal = run("decode", "-F", "none", "-", status=2).stderr
    formats = re.search(r"choose from (.*)", refusal)[1].split(", ")
    assert "html" in formats
    row = re.search(r"standard output: (.*)", text("decode", "--help"))[1]
    assert row.replace(" (default)", "").split(", ") == formats
    for shell in "bash", "zsh":
        assert " ".join(formats) in text(f"--{shell}-completion")


def test_the_waveform_example_prints_what_the_page_shows():
    page = (ROOT / "docs" / "waveforms.md").read_text()
    typed, shown = re.search(r"```console\n\$ fieldtap (.*?)\n(.*?)```", page, re.S).groups()
    result = run(*typed.split(), cwd=ROOT)
    assert result.stderr + result.stdout.decode() == shown
