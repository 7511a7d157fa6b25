"""Running the Windows program under wine, in the prefix that tests/windows/run.sh has made."""

import os
import subprocess
from pathlib import Path

from .taps import Pty, Running

WINDOWS = Path(os.environ.get("FIELDTAP_WINDOWS", ""))
PREFIX = Path(os.environ.get("WINEPREFIX", ""))
EXE = WINDOWS / "fieldtap.exe"
EXE_IN_CMD = "Z:" + str(EXE).replace("/", "\\")
MOCK = WINDOWS / "tests" / "windows" / "fieldtap-mock.exe"


def wine(*arguments, stdin=b"", status=0, **options):
    result = subprocess.run(
        ["wine", *map(str, arguments)], input=stdin, capture_output=True, timeout=120, **options
    )
    result.stderr = result.stderr.decode()
    assert result.returncode == status, result.stderr
    return result


def started(*arguments, program=EXE, **options):
    return Running(program, *arguments, program="wine", **options)


def listening(*arguments, **options):
    return started("capture", *arguments, **options).wait_to_say("listening on")


def link_of(number):
    return PREFIX / "dosdevices" / f"com{number}"


def port(number):
    """A new pty as that COM port."""
    pty = Pty()
    link_of(number).unlink(missing_ok=True)
    link_of(number).symlink_to(pty.path)
    assert_only_own_ports()
    return pty


def assert_only_own_ports():
    links = (PREFIX / "dosdevices").glob("com*")
    assert {os.readlink(link) for link in links} <= {pty.path for pty in Pty.opened}


def remove_ports():
    for link in (PREFIX / "dosdevices").glob("com*"):
        link.unlink()


def user_folder(name):
    """Such as APPDATA, as a path of this computer."""
    path = wine("cmd", "/c", f"echo %{name}%").stdout.decode().strip()
    return PREFIX / "drive_c" / path[3:].replace("\\", "/")
