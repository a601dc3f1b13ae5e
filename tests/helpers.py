"""Small projects, written as link tables. Every name and position in the tests is made up."""

import csv
import io
from pathlib import Path

import pytest

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.coordination.transmitters import transmitters_in
from fwsgui.files.link_table.link_export import link_table
from fwsgui.files.link_table.link_import import import_links
from fwsgui.files.tables.guessing import guess_mapping
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.sheet import text_sheet
from fwsgui.network.operations import block_of
from fwsgui.network.project import Project
from fwsgui.network.records import Baseline
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "tests" / "samples"

OWN_PLAN = """\
format: 1
source: Made-up licence
arrangements:
  - id: Own/10
    band: F.747
    width_mhz: 10
    reference: f0 = 10300
    channels:
      - {n: 1..3, lower: f0 - 201 + 10 n, upper: f0 + 99 + 10 n}
"""


def real_file(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the real file {name} is not beside the checkout")
    return path


def table(*rows):
    """CSV text from a dictionary for each row. Lines end in LF, since `write_text` would double a CR on Windows."""
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(column for row in rows for column in row)), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def read(text, catalogue=None):
    project = Project()
    sheet = text_sheet(text)
    report = import_links(project, catalogue or builtin_catalogue(), read_rows(sheet.rows(), guess_mapping(sheet)))
    return project, report


def checked(*rows, blocks=(), catalogue=None):
    """Rows belong to the link "L" unless they say otherwise. A block is (operator, scheme, first, last)."""
    catalogue = catalogue or builtin_catalogue()
    project, report = read(table(*({"link": "L", **row} for row in rows)), catalogue)
    assert not report.refused
    for operator, name, first, last in blocks:
        scheme = catalogue.get(name)
        project.put(block_of(operator, scheme.channel(first), scheme.channel(last), paired=True))
    return Checker(project, catalogue)


def judged(checker):
    return [finding for finding in checker.findings() if finding.level is not Level.NOT_CHECKED]


def failed(checker):
    return sorted(finding.rule for finding in judged(checker))


def unchecked(checker, but=("power-limit",)):
    """Few rows in the tests state a power."""
    return sorted(f.rule for f in checker.findings() if f.level is Level.NOT_CHECKED and f.rule not in but)


def finding(checker, rule):
    return next(found for found in checker.findings() if found.rule == rule)


def exported(checker):
    header, *rows = link_table(checker.survey)
    return [dict(zip(header, row, strict=True)) for row in rows]


def on(arrangement, channel, pol="H", **more):
    return {"arrangement": arrangement, "channel": channel, "polarisation": pol, **more}


def at(tx_a, tx_b="", width="", pol="H", **more):
    return {"tx_a_mhz": tx_a, "tx_b_mhz": tx_b, "width_mhz": width, "polarisation": pol, **more}


def record_baseline(project, survey, link_id, date):
    """Later changes are measured from the link as `project` now has it."""
    project.put(Baseline(link_id, date, transmitters_in(project, survey.catalogue, link_id)))
