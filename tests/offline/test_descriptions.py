import re
import shlex
from pathlib import Path

import pytest

from support import ROOT, assert_valid_xml, decode, reading, run, text, value
from support.wire import hart_reply

DEVICES = ROOT / "dissectors" / "devices"
GUIDE = (ROOT / "docs" / "descriptions.md").read_text()
EXAMPLE = re.search(r"```xml\n(.*?)```", GUIDE, re.S).group(1)
TANK = hart_reply(bytes.fromhex("a1a5000001"), 140, bytes.fromhex("01 2d 40500000 00d7 80"))


def described(body, attributes='uses="hart"'):
    return f'<device name="mine" protocol="hart" title="Mine" {attributes}>\n{body}\n</device>\n'


def command(items):
    return described(f'<command number="130" title="Read">\n<reply>\n{items}\n</reply>\n</command>')


def test_the_guides_example_does_what_the_guide_says():
    Path("level.xml").write_text(EXAMPLE)
    typed, shown = re.search(r"```console\n\$ fieldtap (.*)\n(.*)\n", GUIDE).groups()
    assert text(*shlex.split(typed)).splitlines()[0] == shown


def test_built_in_descriptions_are_valid_and_all_load():
    for path in DEVICES.glob("*.xml"):
        assert_valid_xml(path, DEVICES / "description.xsd")
        assert f'<device name="{path.stem}"' in path.read_text()
    assert run("list", "fields").stderr == ""
    assert re.search(r"^avp700 +hart +Azbil", text("list", "devices"), re.M)


def test_a_description_of_version_1_still_loads():
    record = decode(TANK, "--descriptions", ROOT / "tests" / "stored" / "description-1.xml")[0]
    assert reading(record, "level.level") == (3.25, "m")
    assert record["findings"][0]["text"] == "failure: echo lost"


@pytest.mark.posix
@pytest.mark.parametrize(
    "folder, variable", [(".config/fieldtap", None), ("xdg/fieldtap/tanks", "xdg")]
)
def test_the_configuration_folder(folder, variable, tmp_path, monkeypatch):
    if variable:
        monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / variable))
    Path(folder).mkdir(parents=True)
    Path(folder, "level.xml").write_text(EXAMPLE)
    Path(folder, "notes.txt").write_text("not a description")
    assert value(decode(TANK)[0], "level.temperature") == 21.5
    assert "level.xml)" in text("list", "devices")

    Path("newer.xml").write_text(EXAMPLE.replace('scale="0.1"', 'scale="0.01"'))
    assert value(decode(TANK, "--descriptions", "newer.xml")[0], "level.temperature") == 2.15


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_however_it_was_saved(encoding):
    Path("level.xml").write_bytes(
        EXAMPLE.replace("\n", "\r\n").replace("degC", "°C").encode(encoding)
    )
    assert reading(decode(TANK, "--descriptions", ".")[0], "level.temperature") == (21.5, "°C")


def test_a_users_description_replaces_a_built_in_one():
    Path("a.xml").write_text(EXAMPLE.replace('name="level" p', 'name="avp700" p'))
    assert value(decode(TANK, "--descriptions", "a.xml")[0], "avp700.level") == 3.25


def doubling(levels):
    return described(
        '<layout name="l0"><field name="a"/></layout>'
        + "".join(
            f'<layout name="l{n + 1}">' + f'<use layout="l{n}"/>' * 10 + "</layout>"
            for n in range(levels)
        )
    )


@pytest.mark.parametrize(
    "xml, line, words",
    [
        ("", 1, "empty"),
        (command('<field name="a">'), 5, "mismatch"),
        (command('<feild name="a"/>'), 4, "feild"),
        (command('<field name="a" type="f32"/>'), 4, "'f32'"),
        (command('<field name="Level"/>'), 4, "'Level'"),
        (command('<field name="a" table="nowhere"/>'), 4, "no table 'nowhere'"),
        (command('<field name="a" unit-from="unti"/>'), 4, "no field 'mine.unti'"),
        (command('<field name="a" size="2"/>'), 4, "use 'count'"),
        (command('<field name="a" type="packed" size="8"/>'), 4, "three for every four"),
        (command('<field name="a" role="boss"/>'), 4, "choose from"),
        (command('<field name="a"><bit mask="0x100" name="b"/></field>'), 4, "8 bits"),
        (
            command('<field name="a"><code value="1">x</code><code value="0-3">y</code></field>'),
            4,
            "two meanings",
        ),
        (command('<when is="1"/>'), 4, "<when> takes"),
        (command('<when left="1">' * 13 + "</when>" * 13), 3, "nests more than 12"),
        (command('<when left="1">' * 5000 + "</when>" * 5000), 4, "depth"),
        (doubling(6), 2, "20000 items"),
        (described('<layout name="a"><use layout="a"/></layout>'), 2, "no layout 'a'"),
        (described('<command number="1" title="a"/>\n<command number="1" title="b"/>'), 3, "twice"),
        (described("", 'uses="mine"'), 1, "leads back"),
        (described("", 'uses="nothing"'), 1, "no such description"),
        (described("", 'version="2"'), 1, "newer fieldtap"),
        (described("").replace('"hart" t', '"can" t'), 1, "no protocol 'can'"),
        (
            '<!DOCTYPE device [<!ENTITY x SYSTEM "secret.txt">]>\n' + described("&x;"),
            1,
            "no DOCTYPE",
        ),
    ],
    ids=lambda case: str(case)[-20:],
)
def test_a_mistake_gives_file_line_and_cause(xml, line, words):
    Path("mine.xml").write_text(xml)
    said = run("decode", "--descriptions", "mine.xml", "-", status=1).stderr
    assert said.startswith(f"fieldtap: mine.xml:{line}: ") and words in said


def test_size_limit_and_missing_file():
    Path("big.xml").write_text(described(" " * (4 << 20)))
    assert (
        "larger than 4 MiB" in run("list", "devices", "--descriptions", "big.xml", status=1).stderr
    )
    assert "none.xml" in run("list", "devices", "--descriptions", "none.xml", status=1).stderr


@pytest.mark.parametrize(
    "option, words",
    [("avp700", "ADDRESS=NAME"), ("0=avp800", "list devices"), ("64=avp700", "no hart address")],
)
def test_a_wrong_device_option(option, words):
    assert words in run("decode", "-d", option, "-", status=2).stderr
