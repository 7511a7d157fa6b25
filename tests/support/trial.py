"""The blind trial. `python3 -m support.trial [SEED [COUNT]]` prints its table."""

import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

from support import causes, diagnosis_of, event_simulator, simulator
from support.simulator.causes import FAULTS

PAIRS = [
    ("device-silent", "device-signal"),
    ("device-silent", "stray-bytes"),
    ("device-garbled", "device-report"),
    ("device-silent", "echo"),
]


@dataclass
class Result:
    seed: str
    truth: list  # for each fault, the (cause, address) pairs that name it
    verdict: str
    causes: list
    description: str

    @property
    def is_right(self):
        if not self.truth:
            return self.verdict == "healthy"
        named = self.causes[:1] if len(self.truth) == 1 else self.causes
        return all(set(names) & set(named) for names in self.truth)


def orderly_bus(seed, *names):
    log, truth, description = simulator.make_case(seed, *names)
    return log, [[fault] for fault in truth], description


def colliding_bus(seed, name=None):
    log, truth, description = event_simulator.make(seed, name)
    return log, [truth] if truth else [], description


def try_many(make, seed, count, *names):
    results = []
    for n in range(count):
        case = f"{seed}/{'+'.join(names)}/{n}"
        log, truth, description = make(case, *names)
        diagnosis = diagnosis_of(log)
        results.append(Result(case, truth, diagnosis["verdict"], causes(diagnosis), description))
    return results


def cells(results):
    """How many were right, unknown, and given the opposite verdict."""
    for result in results:
        if not result.is_right:
            found = result.verdict, result.causes[:3]
            print(result.seed, result.description, result.truth, "->", *found, file=sys.stderr)
    verdicts = [result.verdict for result in results]
    opposite = "healthy" if results[0].truth else "faulty"
    return sum(r.is_right for r in results), verdicts.count("unknown"), verdicts.count(opposite)


def main(seed="1", count="100"):
    kinds = [(), *[(name,) for name in FAULTS], *PAIRS]
    with ProcessPoolExecutor() as pool:
        rows = [
            [
                pool.submit(try_many, make, seed, int(count), *names)
                for make in ([orderly_bus] if names in PAIRS else [orderly_bus, colliding_bus])
            ]
            for names in kinds
        ]
    columns = "right | unknown | opposite"
    print(f"| injected | orderly: {columns} | colliding: {columns} |\n{'|---' * 7}|")
    for names, tasks in zip(kinds, rows):
        label = " and ".join(f"`{name}`" for name in names) or "nothing"
        figures = [str(cell) for task in tasks for cell in cells(task.result())]
        print("|", " | ".join([label, *figures, "", "", ""][:7]), "|")


if __name__ == "__main__":
    main(*sys.argv[1:])
