"""A notice for one link among 100,000: python -m tests.benchmarks.notice

The window has the network already, so that is timed apart. The command must first read the project and build it.
"""

import tempfile
import time
from pathlib import Path
from statistics import median

from fwsgui.coordination.notices import drawn_up
from fwsgui.coordination.parties import parties_of
from fwsgui.planning.judging import analysis_of
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.notices.notice import NoticeDocument
from fwsgui.rules.checked_files import open_file
from fwsgui.ui.export.pdf import document_bytes
from fwsgui.ui.widgets.drawing import without_window
from tests.benchmarks.networks import radio_network
from tests.helpers import table

COUNT = 100_000
TARGET_S = 3


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "links.csv")
        rows = [row | {"operator": f"Operator {number % 40}"} for number, row in enumerate(radio_network(COUNT))]
        path.write_text(table(*rows))
        checker = open_file(path).checker
        without_window(path)
        start = time.perf_counter()
        analysis = analysis_of(checker)
        print(f"building the network: {time.perf_counter() - start:.1f} s")
    times = {"PDF": [], "workbook": []}
    for number, link in enumerate(list(checker.project.links)[:: COUNT // 11]):
        kind, start = list(times)[number % 2], time.perf_counter()
        notice = drawn_up(checker.survey, [link], "N-1", "2026-01-01", None, "first", 30)
        document = NoticeDocument(Scope(checker, analysis, "N-1", [link]), notice, parties_of(analysis, [link]))
        assert document_bytes(document.scope, document.blocks()) if kind == "PDF" else document.workbook()
        times[kind].append(time.perf_counter() - start)
    print(f"the first, which loads the compiled code: {times['PDF'].pop(0):.1f} s")
    for kind, seconds in times.items():
        print(f"parties and {kind}: median {median(seconds):.2f} s, slowest {max(seconds):.2f} s (target {TARGET_S})")


if __name__ == "__main__":
    main()
