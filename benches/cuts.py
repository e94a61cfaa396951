"""The baseline for benches/cuts.rs: CaDiCaL on the plain encoding, told the number of levels.

Prints the seconds that the solver took, without building the clauses, then `yes`, `no` or `unknown`.
"""

import argparse
import itertools
import time
from collections.abc import Iterator

from pysat.solvers import Cadical195  # type: ignore[import-untyped]

# Some cases would take minutes. Stopping early only makes the baseline look faster.
MAX_CONFLICTS = 30_000


def clauses(order: int, symbols: list[int]) -> Iterator[list[int]]:
    """Say that the pattern has ranks of at most `order`."""
    numbers = itertools.count(1)

    def fresh(count: int) -> list[int]:
        return list(itertools.islice(numbers, count))

    variables = max(symbols) + 1
    at_least = [fresh(variables) for _ in range(order + 1)]
    yield from ([literal] for literal in at_least[0])
    yield from ([-literal] for literal in at_least[order])
    for here, above in itertools.pairwise(at_least):
        first = fresh(variables)
        last = fresh(variables)
        gaps = fresh(len(symbols) + 1)
        for x in range(variables):
            yield [-above[x], here[x]]
            yield [-here[x], above[x], first[x]]
            yield [-here[x], above[x], last[x]]
        for x, (before, after) in zip(symbols, itertools.pairwise(gaps), strict=True):
            for unless, one, other in (
                (here[x], before, after),
                (-here[x], first[x], -before),
                (-here[x], last[x], after),
            ):
                yield [unless, -one, other]
                yield [unless, one, -other]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("order", type=int)
    parser.add_argument("symbols", type=int, nargs="+", help="variables, numbered from 0")
    arguments = parser.parse_args()
    with Cadical195(bootstrap_with=clauses(arguments.order, arguments.symbols)) as solver:
        solver.conf_budget(MAX_CONFLICTS)
        started = time.process_time()
        answer = solver.solve_limited()
        seconds = time.process_time() - started
    print(seconds, {True: "yes", False: "no", None: "unknown"}[answer])


if __name__ == "__main__":
    main()
