"""Reports and comparison at their limits, against a tenth of the size: python -m tests.benchmarks.reports"""

import tempfile
import time
from pathlib import Path

from msgspec.structs import replace

from fwsgui.memory import collector_paused
from fwsgui.network.comparison.differences import differences
from fwsgui.network.comparison.matching import aligned
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment
from fwsgui.planning.judging import judge_all
from fwsgui.reports.coordination.kml import kml_bytes
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.coordination.workbook import workbook_bytes
from fwsgui.rules.checked_files import open_file
from fwsgui.ui.export.pdf import pdf_bytes
from fwsgui.ui.widgets.drawing import without_window
from tests.benchmarks.networks import link_table


def measure(count, path):
    path.write_text(link_table(count))
    checker, apart = open_file(path).checker, open_file(path).checker.project
    analysis, project = judge_all(checker), checker.project
    copy = Project(
        replace(one, pol_a="HV") if isinstance(one, Assignment) and at % 100 == 0 else one
        for at, one in enumerate(project.records())
    )
    links = sorted(project.links)
    jobs = {
        "report": lambda: pdf_bytes(Scope(checker, analysis, "Made up")),
        "data sheets, for one link in 20": lambda: pdf_bytes(
            Scope(checker, analysis, "Made up", links[::20]), "sheets"
        ),
        "workbook": lambda: workbook_bytes(Scope(checker, analysis, "Made up")),
        "KML": lambda: kml_bytes(Scope(checker, analysis, "Made up")),
        "compare with a copy": lambda: differences(project, aligned(project, copy, checker.survey.fitter)),
        "compare by names": lambda: differences(project, aligned(project, apart, checker.survey.fitter)),
    }
    seconds = {}
    for name, job in jobs.items():
        with collector_paused():
            start = time.perf_counter()
            job()
            seconds[name] = time.perf_counter() - start
    return seconds


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        without_window(Path(folder))
        small, large = (measure(count, Path(folder, "links.csv")) for count in (2000, 20_000))
    for name in small:
        print(
            f"{name}: {small[name]:.2f} s for 2,000 links, {large[name]:.2f} s for 20,000: {large[name] / small[name]:.1f} times"
        )
