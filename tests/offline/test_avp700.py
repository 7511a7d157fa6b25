"""The AVP700 description against tests/data, a separate transcription of the manual."""

import struct

import pytest

from support import (
    ROOT,
    SAMPLES,
    codes,
    decode,
    field,
    fields,
    meaning,
    reading,
    table,
    text,
    value,
    values,
)
from support.wire import f32, hart_identity, hart_reply, hart_request

VALVE = bytes.fromhex("b60f12ab34")
LAYOUTS = table(ROOT / "tests" / "data" / "avp700-layouts.tsv")
TABLES = table(ROOT / "tests" / "data" / "avp700-tables.tsv")
# The status codes of two records whose related parameters are all in use
WITH_PARAMETERS = {("174", "0", "reply"): 0x02, ("242", "0", "reply"): 0x05}
DATA_AT = {hart_request: 13, hart_reply: 15}


def rows_of(name):
    return [(row["key"], row["value"]) for row in TABLES if row["table"] == name]


def run_all(frames):
    records = decode(b"".join(frames), "-p", "hart")
    assert len(records) == len(frames)
    return records


def own_fields(record):
    return [item for item in fields(record) if item["name"].startswith("avp700.")]


def assert_fits(record, case):
    assert "malformed" not in codes(record), case
    assert not values(record, "hart.surplus") + values(record, "hart.data"), case


def layouts():
    """Each layout with bytes that fill it, in which every float is 1.5."""
    for row in LAYOUTS:
        for build, column in ((hart_request, "request"), (hart_reply, "reply")):
            ranges, data = [], b""
            for word in (
                row[column].replace("...", "").replace("-", " ", row[column] == "-").split()
            ):
                span, kind = word.split(":")
                first, last = map(int, span.split("-"))
                size = last - first + 1
                ranges.append((first, size, kind))
                count = bytes([int(kind[5:])]) if kind.startswith("count") else bytes(size)
                data += f32(1.5) * (size // 4) if kind == "float" else count
            if row["sub"] != "-":
                data = bytes([int(row["sub"])]) + data[1:]
            if (row["command"], row["sub"], column) in WITH_PARAMETERS:
                data = data[:3] + bytes([WITH_PARAMETERS[row["command"], "0", column]]) + data[4:]
            yield (int(row["command"]), row["sub"], column), build, ranges, data


def test_every_layout_has_the_manuals_length_boundaries_and_floats():
    cases = list(layouts())
    assert len(cases) == 2 * 191
    records = run_all([build(VALVE, case[0], data) for case, build, _, data in cases])
    for (case, build, ranges, _), record in zip(cases, records, strict=True):
        assert_fits(record, case)
        found = [item for item in fields(record) if "offset" in item]
        for first, size, kind in ranges:
            start = DATA_AT[build] + first
            assert start in {item["offset"] for item in found}, (case, first)
            assert start + size in {item["offset"] + item["length"] for item in found}, (
                case,
                first,
            )
            if kind == "mixed":
                continue
            floats = [
                item
                for item in found
                if start <= item["offset"] < start + size and item.get("value") == 1.5
            ]
            assert len(floats) == (size // 4 if kind == "float" else 0), (case, first)


def test_every_layout_needs_its_last_byte():
    cases = [(case, build, data[:-1]) for case, build, _, data in layouts() if len(data) > 1]
    for (case, _, _), record in zip(
        cases, run_all([b(VALVE, c[0], data) for c, b, data in cases]), strict=True
    ):
        assert "malformed" in codes(record), case


def test_every_response_code_has_words():
    cases = [
        (row, int(code[:-1])) for row in LAYOUTS for code in row["codes"].split() if code != "-"
    ]
    frames = []
    for row, code in cases:
        sub = b"" if row["sub"] == "-" else bytes([int(row["sub"])])
        frames += [
            hart_request(VALVE, int(row["command"]), sub + bytes(120)),
            hart_reply(VALVE, int(row["command"]), code=code),
        ]
    for case, record in zip(cases, run_all(frames)[1::2], strict=True):
        assert meaning(record, "hart.response_code").startswith("error: "), case
        assert codes(record) == ["refused"], case


@pytest.mark.parametrize("name, commands", [("settings", (244, 245)), ("parameters", (246, 247))])
def test_each_flag_selects_data_of_its_size(name, commands):
    flags = [(int(key[2:], 16) << 8 * (5 - int(key[0])), int(size)) for key, size in rows_of(name)]
    small = [(flag, size) for flag, size in flags if size <= 4]
    flags.append((sum(flag for flag, _ in small), sum(size for _, size in small)))
    payloads = [flag.to_bytes(6, "big") + bytes(size) for flag, size in flags]
    frames = [hart_reply(VALVE, commands[0], data) for data in payloads]
    frames += [hart_request(VALVE, commands[1], data) for data in payloads]
    for case, record in zip(flags * 2, run_all(frames), strict=True):
        assert_fits(record, case)
        assert len(own_fields(record)) >= 3, case


def test_each_collection_pattern_gives_its_members_in_order():
    names = {
        "Travel": "travel",
        "Po1": "output_pressure_1",
        "Po2": "output_pressure_2",
        "Pn": "nozzle_pressure",
        "Ps": "supply_pressure",
        "Drive Signal": "drive_signal",
    }
    frames = []
    for pattern, members in rows_of("pattern"):
        frames += [
            hart_reply(VALVE, 240, b"\x01" + bytes(7) + bytes([int(pattern)]) + bytes(4)),
            hart_reply(VALVE, 240, bytes([0, 0, 0, 2]) + bytes(4 + 4 * len(members.split(",")))),
        ]
    for (pattern, members), record in zip(rows_of("pattern"), run_all(frames)[1::2], strict=True):
        assert_fits(record, pattern)
        assert [item["name"] for item in field(record, "avp700.sample")["fields"]] == [
            "avp700.sample_" + names[member] for member in members.split(",")
        ]


def test_test_data_says_what_it_lacks_and_scales_pressures_once_it_can():
    samples = hart_reply(
        VALVE, 240, bytes([0, 0, 0, 1, 0, 1, 0, 1]) + struct.pack(">hh", 5000, 400)
    )
    records = run_all(
        [
            samples,
            hart_reply(VALVE, 240, b"\x01" + bytes(7) + b"\x02" + bytes(4)),
            hart_reply(VALVE, 240, b"\x02\x0c" + f32(0.25)),
            samples,
        ]
    )
    assert "collection pattern not seen yet" in records[0]["summary"]
    assert reading(records[3], "avp700.sample_output_pressure_1") == (100, "kPa")


def test_every_bit_of_command_48_has_its_class():
    words = {
        "failure": "failure",
        "check": "function check",
        "specification": "out of specification",
        "maintenance": "maintenance required",
        "info": "information",
    }
    used = dict(rows_of("status"))
    places = [(byte, bit) for byte in (*range(6), *range(14, 25)) for bit in range(8)]
    frames = [
        hart_reply(VALVE, 48, bytes(byte) + bytes([1 << bit]) + bytes(24 - byte))
        for byte, bit in places
    ]
    for (byte, bit), record in zip(places, run_all(frames), strict=True):
        kind = used.get(f"{byte}:{bit}")
        assert_fits(record, (byte, bit))
        assert [item["text"] for item in own_fields(record) if item.get("value") is True] == (
            [words[kind]] if kind else []
        )
        severity = {"failure": ["error"], "specification": ["warning"], "maintenance": ["warning"]}
        assert [finding["severity"] for finding in record.get("findings", [])] == severity.get(
            kind, []
        )


@pytest.mark.parametrize(
    "name, command, size",
    [("positioner-record", 174, 14), ("valve-record", 242, 18), ("operator-action", 182, 10)],
)
def test_every_record_code_has_words(name, command, size):
    keys = [int(key, 16) for key, _ in rows_of(name)]
    frames = [hart_reply(VALVE, command, bytes([0, 0, 0, key]).ljust(size, b"\0")) for key in keys]
    for key, record in zip(keys, run_all(frames), strict=True):
        assert_fits(record, key)
        parts = [
            item for item in own_fields(record) if item.get("offset") == 18 and "fields" not in item
        ]
        assert parts and all("text" in item for item in parts), key


def test_values_come_in_the_unit_asked_for_or_else_last_configured():
    variables = hart_reply(VALVE, 128, f32(1.5) * 13)
    records = run_all(
        [
            variables,
            hart_reply(VALVE, 135, b"\x07\x20"),
            hart_request(VALVE, 128, b"\x06"),
            variables,
            variables,
        ]
    )
    units = [[item.get("unit") for item in own_fields(record)][5:8] for record in records]
    assert "pressure unit not seen yet" in records[0]["summary"]
    assert units[3] == ["degF", "degF", "psi"] and units[4] == ["degC", "degC", "bar"]


def test_the_thirteen_device_variables_have_names():
    records = run_all([hart_reply(VALVE, 33, bytes([code, 57]) + f32(1)) for code in range(13)])
    labels = [field(record, "hart.value")["label"] for record in records]
    assert (labels[0], labels[6], labels[12]) == ("Input signal", "Travel", "VTD angle")
    assert len(set(labels)) == 13 and not any(label.startswith("Variable") for label in labels)


def test_it_is_chosen_by_identity_by_long_address_or_by_the_user():
    ask = hart_request(b"\x80", 134)
    known = "134 Read units"
    assert decode(ask)[0]["summary"] == "134 Device-specific command"
    assert decode(ask, "-d", "0=avp700")[0]["summary"] == known
    assert decode(ask, "-d", "*=avp700")[0]["summary"] == known
    assert decode(hart_reply(b"\x80", 0, hart_identity(0x360F, 1, 54)) + ask)[1]["summary"] == known
    assert decode(hart_request(VALVE, 134))[0]["summary"] == known
    assert decode(hart_request(VALVE, 134), "-d", "360F:12AB34=hart")[0]["summary"] != known
    other_maker = hart_reply(b"\x80", 0, hart_identity(0xF60F, 0x12AB34, 62))
    assert decode(other_maker + hart_request(VALVE, 134))[1]["summary"] != known


@pytest.mark.parametrize(
    "frame",
    [
        hart_request(VALVE, 163, b"\x00Z9Q7"),
        hart_request(VALVE, 165, b"Z9Q7"),
        hart_reply(VALVE, 165, b"Z9Q7"),
        hart_request(VALVE, 165, b"Z9Q7Z9Q7"),
        hart_request(VALVE, 165, b"Z9Q7")[:-2],
        hart_request(VALVE, 163, b"\x07Z9Q7").replace(b"\x07", b"\x00"),
        hart_request(VALVE, 165, b"Z9Q7").replace(b"\xb6\x0f", b"\xb6\x0e"),
    ],
)
def test_the_password_stays_out_of_summaries(frame):
    shown = text("decode", "-p", "hart", "-", stdin=frame)
    assert "Z9" not in shown and "5A 39" not in shown
    assert b"Z9".hex() in decode(frame, "-p", "hart")[0]["bytes"]


def test_the_sample_tells_its_story():
    records = decode(SAMPLES / "avp700.log")
    assert records[1]["summary"].startswith("0 Azbil AVP701/702")
    assert records[-1]["device"] == "FV-101"
    assert "device-fault" in codes(*records)
    assert value(records[1], "hart.device_type") == 0x360F
