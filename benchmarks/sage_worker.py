"""Times sage_acsv in process: a JSON problem on each line in, a JSON figure on each line out.

It runs under the peers' Python, and so imports nothing from this folder.
"""

import importlib
import json
import os
import resource
import sys
import time

MOST_RUNS = 3
ENOUGH_SECONDS = 1.0


def best_seconds(text: str, direction: dict[str, int]) -> float:
    # The order matters: sage_acsv needs Sage's symbolic ring to be set up.
    sage = importlib.import_module("sage.all__sagemath_symbolics")
    sage_acsv = importlib.import_module("sage_acsv")
    function = sage.sage_eval(text, locals={name: sage.SR.var(name) for name in direction})
    steps = [direction[str(name)] for name in function.denominator().variables()]
    times: list[float] = []
    while len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        sage_acsv.diagonal_asymptotics_combinatorial(function, r=steps, output_format="tuple")
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    # Whatever the libraries print must not mix with the replies.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    for line in sys.stdin:
        request = json.loads(line)
        reply: dict[str, float] | str
        try:
            seconds = best_seconds(request["function"], request["direction"])
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
            reply = {"seconds": seconds, "megabytes": peak * 1024 / 1e6}
        except Exception as error:  # noqa: BLE001 - any failure of the peer is a result
            reply = type(error).__name__
        print(json.dumps(reply), file=replies, flush=True)


if __name__ == "__main__":
    main()
