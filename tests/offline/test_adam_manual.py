"""The ADAM descriptions against tests/data, a separate transcription of the manual."""

import itertools
import re

import pytest

from support import ROOT, codes, decode, fields, table, text, values
from support.wire import adam

EXAMPLES = table(ROOT / "tests" / "data" / "adam-examples.tsv")
COMMANDS = table(ROOT / "tests" / "data" / "adam-commands.tsv")


def groups(rows, *columns):
    def key(row):
        return tuple(row[column] for column in columns)

    return [
        pytest.param(name, list(members), id=",".join(name))
        for name, members in itertools.groupby(sorted(rows, key=key), key)
    ]


def exchange(row, device):
    frames = [row[column] for column in ("request", "reply") if row[column] != "-"]
    records = decode(b"".join(map(adam, frames)), "-p", "adam", "-d", "*=" + device)
    assert len(records) == len(frames), row
    return records


def assert_understood(records, row):
    for record in records:
        assert not {"bad-check", "malformed", "truncated"} & set(codes(record)), row
        assert values(record, "adam.command") or record["summary"] == "refused", row
        assert not values(record, "adam.candidates") or record["kind"] == "request", row
        assert "not in this module's table" not in record["summary"], row


def unscaled_numbers(records):
    """The manual also names channels that are on, raw counts, and steps with their sign."""
    for record in records:
        for item in fields(record):
            if item.get("value") is True and item["name"][-1].isdigit():
                yield int(item["name"][-1])
            elif item["name"].endswith("steps") and "decrease" in record["summary"]:
                yield -item["value"]
            elif "unit" in item:
                sent = bytes.fromhex(record["bytes"])[item["offset"] :][: item["length"]]
                yield from [int(sent, 16)] if sent.isalnum() else []


def shows(records, fact, range_known):
    found = [item for record in records for item in fields(record)]
    words = " ".join(f"{item.get('text', '')} {item.get('value')}" for item in found)
    if fact.startswith('"'):
        return fact.strip('"') in words
    if "=" in fact:
        name, state = fact.split("=")
        shown = {item["name"]: item.get("value") for item in found}
        name = f"safe_{name}" if f"adam.safe_{name}" in shown else name
        if f"adam.{name}" not in shown:  # a write to one output names its channel
            return (shown.get("adam.channel"), shown.get("adam.state")) == (
                int(name[2:]),
                int(state),
            )
        return shown[f"adam.{name}"] == int(state)
    rounded, digits, unit = re.fullmatch(r"(~?)(-?[\d.]+)(.*)", fact).groups()
    number = float(digits)
    if unit and re.search(rf"(?<![\d.]){number:g} {re.escape(unit)}\b", words):
        return True
    if not unit and number in unscaled_numbers(records):
        return True
    return any(
        type(item.get("value")) in (int, float)
        and abs(item["value"] - number) <= (max(abs(number) * 0.002, 0.05) if rounded else 1e-9)
        and (item.get("unit") == unit or not unit or (not range_known and "unit" not in item))
        for item in found
    )


@pytest.mark.parametrize("key, rows", groups(EXAMPLES, "module", "chapter"))
def test_every_example(key, rows):
    for row in rows:
        settings = "" if row["settings"] == "-" else "," + row["settings"]
        records = exchange(row, f"adam-{key[0]}{settings}")
        assert_understood(records, row)
        for fact in row["expect"].split():
            assert fact == "-" or shows(records, fact, "range" in settings), (
                fact,
                row,
                [r["summary"] for r in records],
            )


@pytest.mark.parametrize("key, rows", groups(COMMANDS, "module"))
def test_every_command_of_each_modules_table(key, rows):
    rows = sorted(rows, key=lambda row: row["request"][0] == "%")  # % may change the address
    frames = [row[column] for row in rows for column in ("request", "reply") if row[column] != "-"]
    records = decode(b"".join(map(adam, frames)), "-p", "adam", "-d", f"01=adam-{key[0]}")
    assert len(records) == len(frames)
    for frame, record in zip(frames, records, strict=True):
        assert_understood([record], (frame, record["summary"]))


def test_every_module_is_listed_and_known_by_its_name():
    modules = sorted({row["module"] for row in COMMANDS})
    assert len(modules) == 30
    listed = text("list", "devices")
    records = decode(b"".join(adam("$01M") + adam("!01" + name.upper()) for name in modules))
    for name, record in zip(modules, records[1::2], strict=True):
        assert record["device"] == f"adam-{name}" and f"adam-{name} " in listed
