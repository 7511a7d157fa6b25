import signal
import socket
import threading

import pytest

from support.taps import TIME_LIMIT, Pty, Running

TEST_TIME_LIMIT = 300  # seconds

socket.setdefaulttimeout(TIME_LIMIT)


@pytest.fixture(autouse=True)
def time_limit():
    """Ends a test that blocks in a call with no timeout of its own, such as a write to a pty."""
    if threading.current_thread() is not threading.main_thread():
        yield  # Only the main thread gets signals. ctest's limit still applies.
        return
    signal.signal(signal.SIGALRM, lambda *_: pytest.fail(f"not done in {TEST_TIME_LIMIT} s"))
    signal.alarm(TEST_TIME_LIMIT)
    yield
    signal.alarm(0)


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    """Every test runs in an empty folder, with no user configuration, in UTC."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("TZ", "UTC")
    for name in ("XDG_CONFIG_HOME", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(autouse=True)
def nothing_left_running():
    yield
    Running.kill_all()
    Pty.close_all()
