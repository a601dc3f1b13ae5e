"""What each command does. They make the same calls as the window."""

import sys
from argparse import Namespace
from collections.abc import Iterator

from msgspec.structs import replace

from fwsgui.bands import lookup
from fwsgui.bands.frequency import parse_frequency, parse_number, parse_width
from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import frequencies_in, inputs_of
from fwsgui.errors import InputError, located, needing_qt
from fwsgui.files.disk import name_of, read_bytes
from fwsgui.files.opening import is_project
from fwsgui.files.scans.reading import read_scan
from fwsgui.files.tables.source import read_sheet
from fwsgui.jobs.opening import catalogue_of, open_checked, scan_options, sheet_options
from fwsgui.language import counted, tr
from fwsgui.network.project import Project
from fwsgui.network.status import withdrawn_count_text
from fwsgui.planning.judging import judge_all
from fwsgui.reports import tables
from fwsgui.reports.scans import arrangements_under, scan_table
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level
from fwsgui.rules.scan_trace import parse_offset, verified


def window(arguments: Namespace) -> int:
    if arguments.file and not arguments.file.exists():
        raise InputError(tr("no such file, and no such command (see fwsgui --help)"), arguments.file)
    with needing_qt():
        from fwsgui.ui.shell.application import run
    return run(arguments.file)


def plans(arguments: Namespace) -> int:
    print_table(tables.plans_table(catalogue_of(inputs_of(arguments))))
    return 0


def channels(arguments: Namespace) -> int:
    print_table(tables.channels_table([catalogue_of(inputs_of(arguments)).get(arguments.arrangement)]))
    return 0


def identify(arguments: Namespace) -> int:
    catalogue = catalogue_of(inputs_of(arguments))
    with located(place="--width"):
        width_hz = None if arguments.width is None else parse_width(arguments.width)
    print_table(
        tables.identify_table([lookup.identify(catalogue, hz, width_hz) for hz in _frequencies(arguments.frequencies)])
    )
    return 0


def check(arguments: Namespace) -> int:
    checker = open_checked(inputs_of(arguments))
    if not arguments.no_interference:
        method = judge_all(checker).net.method
        if method.free_space or method.ideal_masks or method.radius_km is not None:
            say(tr("interference is by a simplified method. {method}", method=" ".join(method.describe())))
        elif method.ground:
            for line in method.ground.describe_unread():
                say(line)
    print_table(tables.findings_table(checker, reference=arguments.reference))
    withdrawn = sum(row.is_withdrawn for row in checker.project.assignments.values())
    say(f"{counted(len(checker.project.assignments) - withdrawn, 'assignment')}: {tables.summary(checker)}")
    if withdrawn and is_project(arguments.file):  # a table's import has said so
        say(withdrawn_count_text(withdrawn))
    if checker.project.layers:
        say(
            tr(
                "in the reference layers, which --reference lists: {summary}",
                summary=tables.summary(checker, reference=True),
            )
        )
    for line in tables.cause_lines(checker, reference=arguments.reference):
        say(f"  {line}")
    return 1 if checker.counts[Level.ERROR] or (arguments.reference and checker.reference_counts[Level.ERROR]) else 0


def scan(arguments: Namespace) -> int:
    with located(arguments.trace):
        sheet = read_sheet(read_bytes(arguments.trace), sheet_options(inputs_of(arguments)))
        read, account = read_scan(sheet, name_of(arguments.trace), scan_options(inputs_of(arguments)))
    for line in account:
        say(f"{arguments.trace}: {line}")
    with located(place="--offset"):
        offset_hz = parse_offset(arguments.offset)
    with located(place="--threshold"):
        threshold_db = None if arguments.threshold is None else float(parse_number(arguments.threshold, "decimal"))
    mode = "mean" if arguments.mean else "peak"
    trace = verified(
        replace(read, mode=mode, offset_hz=offset_hz, inverted=arguments.inverted, threshold_db=threshold_db)
    )
    checker = (
        open_checked(inputs_of(arguments)) if arguments.file else Checker(Project(), catalogue_of(inputs_of(arguments)))
    )
    arrangements = list(map(checker.catalogue.get, arguments.arrangement)) or arrangements_under(
        trace, checker.catalogue.arrangements
    )
    print_table(scan_table(trace, arrangements, checker.survey))
    say(
        tr(
            "{span} MHz in {count:,} readings; occupied above {threshold_text}",
            span=trace.span,
            count=len(trace.hz),
            threshold_text=trace.threshold_text,
        )
    )
    return 0


def _frequencies(words: list[str]) -> Iterator[int]:
    # The shell splits `6.2 GHz` in two unless it is quoted.
    texts: list[str] = []
    for word in words:
        if texts and word.lower() in ("hz", "khz", "mhz", "ghz"):
            texts[-1] += f" {word}"
        else:
            texts.append(word)
    for text in texts:
        if text != "-":
            yield parse_frequency(text)
            continue
        with located(tr("standard input")):
            if sys.stdin is None:
                raise InputError(tr("it is closed"))
            yield from frequencies_in(sys.stdin.buffer.read())
