"""The release build, as `cmake --install` and the Debian package deliver it."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support import BUILD, ROOT, text, wire
from support.taps import Pty, Running, capture


def output(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout + result.stderr


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("Debian's packaging tools are not here")
    folder = tmp_path_factory.mktemp("package")
    output("cpack", "-B", folder, cwd=BUILD)
    return next(folder.glob("fieldtap_*.deb"))


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    output("cmake", "--install", BUILD, "--prefix", folder)
    return folder


def does_its_main_job(prefix):
    """It decodes live and offline, and the trace shows that it needs nothing from the checkout."""
    program = prefix / "bin/fieldtap"
    sample = prefix / "share/doc/fieldtap/samples/avp700.log"
    trace = ("strace", "-f", "-e", "trace=%file", "-o", "trace")
    shown = output(*trace, program, "decode", sample, "-w", "a.pcap", "-w", "a.html")
    assert shown == (ROOT / "tests/golden/avp700.txt").read_text()
    assert "fieldtap" in output(*trace, "-A", program, "wireshark", "plugin")
    for folder in ROOT, BUILD:
        assert f'"{folder}/' not in Path("trace").read_text()
    bus = Pty()
    tap = capture("-p", "hart", bus.path, program=program)
    bus.send(wire.hart_request(b"\x80", 1))
    assert "Read primary variable" in tap.row()


def test_the_installed_program_works(prefix):
    does_its_main_job(prefix)


def test_the_packaged_program_works(package):
    output("dpkg-deb", "--extract", package, "root")
    does_its_main_job(Path("root/usr").resolve())


def test_it_works_with_the_checkout_gone(package):
    """In a mount namespace of its own, empty folders hide the checkout and the build."""
    alone = ("unshare", "--map-root-user", "--mount")
    if subprocess.run([*alone, "true"], capture_output=True).returncode != 0:
        pytest.skip("this user may make no mount namespace")
    output("dpkg-deb", "--extract", package, "root")
    script = """
        for folder in "$1" "$2"; do [ ! -d "$folder" ] || mount -t tmpfs none "$folder"; done
        [ ! -e "$1/CMakeLists.txt" ] && [ ! -e "$2/fieldtap" ] && cd / &&
        "$3/bin/fieldtap" decode "$3/share/doc/fieldtap/samples/avp700.log"
    """
    shown = output(*alone, "sh", "-c", script, "sh", ROOT, BUILD, Path("root/usr").resolve())
    assert shown == (ROOT / "tests/golden/avp700.txt").read_text()


def test_the_package_depends_on_each_library(package):
    needed = output("dpkg-deb", "--field", package, "Depends")
    for library in "libc6", "libserialport0", "libpcap", "libxml2", "libncursesw6", "zlib1g":
        assert library in needed


def test_the_program_is_hardened(prefix):
    elf = output(
        "readelf", "--wide", "--segments", "--dynamic", "--dyn-syms", prefix / "bin/fieldtap"
    )
    for sign in "GNU_RELRO", "BIND_NOW", "NOW PIE", "__stack_chk_fail", "printf_chk":
        assert sign in elf
    assert re.search(r"GNU_STACK.* RW ", elf)


def test_the_man_page_has_every_option_and_example(prefix):
    page = output(
        *("man", "--warnings", "-l", prefix / "share/man/man1/fieldtap.1"),
        env={**os.environ, "MANWIDTH": "120", "LC_ALL": "C"},
    )
    assert "troff" not in page
    for command in re.findall(r"^  (\w+) ", text("--help"), re.M):
        for part in re.findall(r"--[a-z-]+|(?<=  )fieldtap .*", text(command, "--help")):
            assert part in page


SHELLS = {
    "bash": (["bash", "--norc"], "source {}/share/bash-completion/completions/fieldtap.bash"),
    "zsh": (["zsh", "-f"], "fpath+=({}/share/zsh/site-functions); autoload compinit; compinit -uD"),
}


@pytest.mark.parametrize("shell", SHELLS)
def test_the_tab_key_completes(prefix, shell):
    Path("night.pcap").touch()
    command, load = SHELLS[shell]
    terminal = Pty()
    running = Running(
        *command[1:],
        "-c",
        "exec " + " ".join(command) + " -i 2>&1",
        program=command[0],
        stdin=terminal.slave,
        stdout=terminal.slave,
        start_new_session=True,
    )
    terminal.send(f'{load.format(prefix)}; fieldtap() {{ echo "$*" >>typed; }}\n'.encode())
    terminal.send(b"fieldtap dec\t--prot\tx3\t-F js\tni\t\nfieldtap list fin\t\nexit\n")
    while running.process.poll() is None:
        terminal.sent_back()
    assert Path("typed").read_text().splitlines() == [
        "decode --protocol x328 -F json night.pcap",
        "list findings",
    ]
