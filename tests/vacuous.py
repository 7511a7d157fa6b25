"""Finds tests that cannot fail.

It runs the offline and outside tests against a stand-in for fieldtap that prints nothing and exits
with 0. A test that passes then checks nothing about the program.
"""

import os
import sys
import tempfile
from pathlib import Path

import pytest

FOLDERS = [str(Path(__file__).resolve().parent / name) for name in ("offline", "outside")]


class Outcomes:
    """A pytest plug-in."""

    def __init__(self):
        self.passed, self.failed = [], []

    def pytest_runtest_logreport(self, report):
        if report.when == "call" and not report.skipped:
            (self.passed if report.passed else self.failed).append(report.nodeid)


def main(paths):
    outcomes = Outcomes()
    with tempfile.TemporaryDirectory() as folder:
        stand_in = Path(folder) / "fieldtap"
        stand_in.write_text("#!/bin/sh\nexit 0\n")
        stand_in.chmod(0o755)
        os.environ["FIELDTAP_BUILD"] = folder
        options = ["-qq", "--tb=no", "-rE", "--assert=plain", "-p", "no:cacheprovider"]
        status = pytest.main([*options, *paths], plugins=[outcomes])
    for name in outcomes.passed:
        print(f"passes without fieldtap: {name}", file=sys.stderr)
    if outcomes.passed:
        sys.exit(f"vacuous: {len(outcomes.passed)} tests cannot fail")
    if status != pytest.ExitCode.TESTS_FAILED or not outcomes.failed:
        sys.exit(f"vacuous: the tests did not run (pytest's exit status is {int(status)})")
    print(f"vacuous: all {len(outcomes.failed)} tests fail without fieldtap, as they should")


if __name__ == "__main__":
    main(sys.argv[1:] or FOLDERS)
