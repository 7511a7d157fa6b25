import os

import pytest

from support import wine

collect_ignore_glob = [] if "FIELDTAP_WINDOWS" in os.environ else ["test_*.py"]


@pytest.fixture(autouse=True)
def no_ports_left():
    """The number of a closed pty goes to the next one that anybody opens."""
    wine.assert_only_own_ports()
    yield
    wine.remove_ports()
