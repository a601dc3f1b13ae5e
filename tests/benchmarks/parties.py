"""The parties to one link among 100,000, and a reply: python -m tests.benchmarks.parties

No receiver has been judged beforehand, so each link starts from the bare network.
"""

import tempfile
import time
from pathlib import Path
from statistics import median

from fwsgui.coordination.impact import Impact
from fwsgui.coordination.parties import parties_of
from fwsgui.coordination.proposal import links_in, read_proposal
from fwsgui.files.opening import recognise
from fwsgui.interference.analysis import Analysis
from fwsgui.memory import collector_paused
from fwsgui.planning.judging import analysis_of
from fwsgui.rules.checked_files import open_file
from tests.benchmarks.networks import radio_network
from tests.helpers import table

COUNT = 100_000
TARGET_S = 2


def main():
    rows = [row | {"operator": f"Operator {number % 200}"} for number, row in enumerate(radio_network(COUNT + 1))]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "links.csv")
        path.write_text(table(*rows[1:]))
        checker = open_file(path).checker
        path.write_text(table(rows[0]))
        content = links_in(recognise(path))
    net, seconds, counts = analysis_of(checker).net, [], []
    for link in list(checker.project.links)[:: COUNT // 10]:
        start = time.perf_counter()
        counts.append(len(parties_of(Analysis(net), [link])))
        seconds.append(time.perf_counter() - start)
    print(f"the first, which loads the compiled code: {seconds.pop(0):.1f} s")
    print(
        f"{median(counts):.0f} parties: median {median(seconds):.2f} s, slowest {max(seconds):.2f} s (target {TARGET_S})"
    )

    start, records = time.perf_counter(), checker.project.records()
    proposal = read_proposal(records, (), content, "N-1")
    impact = Impact(records, checker.catalogue, proposal, proposal.links_named(()))
    print(f"a proposal's verdict, {impact.outcome}: {time.perf_counter() - start:.1f} s")
    impact.find_alternatives()
    print(f"with a clear channel: {time.perf_counter() - start:.1f} s")


if __name__ == "__main__":
    with collector_paused():
        main()
