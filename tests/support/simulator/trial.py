"""The blind trial. `python3 -m support.simulator.trial [SEED [COUNT]]` prints its table."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

from support import causes, diagnosis_of
from support.simulator import make_case
from support.simulator.causes import FAULTS


@dataclass
class Result:
    seed: str
    truth: list
    verdict: str
    causes: list
    description: str

    @property
    def is_right(self):
        if len(self.truth) == 1:
            return self.causes[:1] == self.truth
        return set(self.truth) <= set(self.causes) if self.truth else self.verdict == "healthy"


def try_case(seed, *names):
    log, truth, description = make_case(seed, *names)
    diagnosis = diagnosis_of(log)
    return Result(seed, truth, diagnosis["verdict"], causes(diagnosis), description)


def try_many(seed, count, *names):
    return [try_case(f"{seed}/{'+'.join(names)}/{n}", *names) for n in range(count)]


PAIRS = [
    ("device-silent", "device-signal"),
    ("device-silent", "stray-bytes"),
    ("device-garbled", "device-report"),
    ("device-silent", "echo"),
]


def main(seed="1", count="100"):
    kinds = [(), *[(name,) for name in FAULTS], *PAIRS]
    with ProcessPoolExecutor() as pool:
        tasks = [pool.submit(try_many, seed, int(count), *names) for names in kinds]
    print("| injected | buses | right | called healthy |\n|---|---|---|---|")
    for names, task in zip(kinds, tasks):
        results = task.result()
        verdicts = Counter(result.verdict for result in results)
        label = " and ".join(f"`{name}`" for name in names) or "nothing"
        right = sum(result.is_right for result in results)
        print(f"| {label} | {len(results)} | {right} | {verdicts['healthy']} |")
        for result in results:
            if not result.is_right:
                print(result.seed, result.description, "->", result.causes[:3], file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
