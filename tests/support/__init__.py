"""Running fieldtap and the independent tools, and reading what they print."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent.parent
SAMPLES = ROOT / "samples"
BUILD = Path(os.environ.get("FIELDTAP_BUILD", ROOT / "build" / "release"))
FIELDTAP = str(BUILD / "fieldtap")
OUTSIDE = Path(os.environ.get("FIELDTAP_OUTSIDE", ROOT.parent / "shared" / "outside"))

needs_outside = pytest.mark.skipif(
    not OUTSIDE.is_dir(), reason="the recordings of outside traffic are not here"
)

# A sanitizer's report must not be mistaken for fieldtap's own exit status 1.
os.environ["ASAN_OPTIONS"] = "exitcode=99:verify_asan_link_order=0"
os.environ["UBSAN_OPTIONS"] = os.environ["TSAN_OPTIONS"] = "exitcode=99"


def run(*arguments, stdin=b"", status=0, **options):
    result = subprocess.run(
        [FIELDTAP, *map(str, arguments)], input=stdin, capture_output=True, timeout=120, **options
    )
    result.stderr = result.stderr.decode()
    assert result.returncode == status, result.stderr
    return result


def text(*arguments, **options):
    return run(*arguments, **options).stdout.decode()


def parse(json_lines):
    return [json.loads(row) for row in json_lines.splitlines()]


def decode(source, *arguments, **options):
    """The records of a file, or of bytes given on standard input."""
    if isinstance(source, bytes):
        return parse(run("decode", "-F", "json", *arguments, "-", stdin=source, **options).stdout)
    return parse(run("decode", "-F", "json", *arguments, source, **options).stdout)


def diagnosis_of(source, *arguments, **options):
    return decode(source, "-q", "--summary", *arguments, **options)[-1]["diagnosis"]


def causes(diagnosis):
    return [(cause["cause"], cause.get("address")) for cause in diagnosis["causes"]]


def without_events(records):
    return [record for record in records if record["kind"] != "event"]


def fields(node):
    for item in node.get("fields", []):
        yield item
        yield from fields(item)


def field(record, name):
    found = [item for item in fields(record) if item["name"] == name]
    assert found, f"no {name} in {[item['name'] for item in fields(record)]}"
    return found[0]


def value(record, name):
    return field(record, name)["value"]


def values(record, name):
    return [item.get("value") for item in fields(record) if item["name"] == name]


def reading(record, name):
    return value(record, name), field(record, name).get("unit")


def meaning(record, name):
    return field(record, name).get("text")


def codes(*records):
    return [finding["code"] for record in records for finding in record.get("findings", [])]


def alarms(records):
    """The codes of warnings and errors."""
    return [
        finding["code"]
        for record in records
        for finding in record.get("findings", [])
        if finding["severity"] != "info"
    ]


def wire_bytes(records):
    return b"".join(bytes.fromhex(record.get("bytes", "")) for record in records)


def tshark(path, *names, options=()):
    """A row of the named fields for each packet."""
    arguments = [word for name in names for word in ("-e", name)]
    result = subprocess.run(
        ["tshark", "-n", "-r", str(path), *options, "-T", "fields", *arguments],
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert result.returncode == 0, result.stderr
    return [row.split("\t") for row in result.stdout.splitlines()]


def assert_valid_xml(path, schema=ROOT / "output" / "capture.xsd"):
    result = subprocess.run(
        ["xmllint", "--noout", "--schema", str(schema), str(path)],
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert result.returncode == 0, result.stderr


def log_rows(path):
    """The bytes of each row of a sample, read without fieldtap."""
    names = {"STX": 2, "ETX": 3, "EOT": 4, "ENQ": 5, "ACK": 6, "NAK": 0x15, "ETB": 0x17}
    for row in Path(path).read_text().splitlines():
        if row and not row.startswith("#"):
            data = row.split(None, 2)[2]
            quoted, _, rest = data[1:].rpartition('"') if data[0] == '"' else ("", "", data)
            for name, code in names.items():
                quoted = quoted.replace(f"<{name}>", chr(code))
            yield quoted.encode().decode("unicode_escape").encode("latin-1") + bytes.fromhex(rest)


def table(path):
    """The rows of a tab-separated file as dictionaries."""
    rows = [row.split("\t") for row in Path(path).read_text().splitlines() if row.strip()]
    rows = [row for row in rows if not row[0].startswith("# ") and row[0] != "#"]
    return [dict(zip(rows[0], row)) for row in rows[1:]]


def unescape(cell):
    """The bytes of a cell in a table of outside exchanges."""
    return b"" if cell == "N/A" else cell.encode().decode("unicode_escape").encode("latin-1")
