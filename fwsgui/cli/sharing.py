"""The commands of F.758: `systems`, `criteria` and `study`."""

from argparse import Namespace

from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS, End
from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import inputs_of
from fwsgui.equipment import f758
from fwsgui.errors import InputError, needing_qt, quoted, readable
from fwsgui.files.disk import write_bytes
from fwsgui.files.opening import PROJECT_SUFFIX
from fwsgui.files.store import save_project
from fwsgui.files.tables.delimited import csv_file
from fwsgui.jobs.opening import open_checked
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter
from fwsgui.network.project import Project
from fwsgui.network.records import Link, Study, new_id
from fwsgui.network.stations import Station, other_end, system_named
from fwsgui.network.status import withdrawn_text
from fwsgui.radio.noise import TENTH_OF_TOTAL_DB
from fwsgui.reports import sharing
from fwsgui.rules.checked_files import records_to_save
from fwsgui.rules.survey import Survey
from fwsgui.sharing import criteria as method
from fwsgui.sharing.receiver_values import values_of_receiver, values_of_system
from fwsgui.sharing.running import kind_of, run_study
from fwsgui.sharing.stated import stated_values, with_stated

_OPTIONS = {"bandwidth_mhz": "--bandwidth", "noise_figure_db": "--noise-figure", "i_over_n_db": "--i-over-n"}


def systems(_arguments: Namespace) -> int:
    print_table(sharing.systems_table(f758.systems().values()))
    return 0


def link_called(project: Project, name: str) -> Link:
    link = project.link_named(name)
    if link is None:
        raise InputError(tr("there is no link {name}", name=quoted(name)), place="--link")
    return link


def _settings(parameters: list[Parameter], settings: list[str]) -> dict[str, float]:
    known, values = {parameter.name: parameter for parameter in parameters}, {}
    for name, _, text in (setting.partition("=") for setting in settings):
        values[name] = known[name].read(text) if name in known else 0  # `settled` refuses an unknown name
    return values


def _receiver(survey: Survey, name: str, end: End | None) -> Station:
    """On the link's first row that `end` receives. With no end given, B if it receives at all."""
    rows = survey.project.live_assignments_of(link_called(survey.project, name).id)
    if not rows:
        raise InputError(withdrawn_text(name), place="--link")
    for at in (end,) if end else reversed(ENDS):
        for row in rows:
            if survey.fit(row).carrier(other_end(at)):
                return Station(survey.project, row, at)
    if end and any(survey.fit(row).carriers for row in rows):
        raise InputError(tr("end {end} of {name} receives nothing", end=end.upper(), name=quoted(name)), place="--end")
    return Station(survey.project, rows[0], end or "b")


def criteria(arguments: Namespace) -> int:
    values = dict(method.ANALOGUE_REFERENCE) if arguments.analogue_reference else {}
    checker = open_checked(inputs_of(arguments)) if arguments.file else None
    system = None
    if arguments.system:
        system = system_named(checker.project if checker else Project(), arguments.system)
        if system is None:
            raise InputError(
                tr("there is no system {system}; fwsgui systems lists them", system=quoted(arguments.system)),
                place="--system",
            )
        values |= values_of_system(system)
    if arguments.link:
        if checker is None:
            raise InputError(tr("needs the FILE that holds it"), place="--link")
        station = _receiver(checker.survey, arguments.link, arguments.end)
        values |= values_of_receiver(station, checker.survey.fit(station.row))
        system = system_named(checker.project, station.row.system) or system
    ratio = str(TENTH_OF_TOTAL_DB) if arguments.i_over_n in ("10%", "10 %") else arguments.i_over_n
    given = {"bandwidth_mhz": arguments.bandwidth, "noise_figure_db": arguments.noise_figure, "i_over_n_db": ratio}
    settings = [f"{name}={text}" for name, text in given.items() if text is not None] + arguments.set
    try:
        values |= _settings(list(method.PARAMETERS), settings)
        lines = method.criteria(values)
    except InputError as error:
        if not any(setting.startswith(f"{error.place}=") for setting in arguments.set):
            error.place = _OPTIONS.get(error.place, error.place)
        raise
    print_table(sharing.working_table(lines) if arguments.working else sharing.criteria_table(lines))
    if "i_over_n_db" not in values:
        say(tr("no I/N is given, so {default} dB is assumed", default=method.I_OVER_N.default))
    if system and system.text("misprint"):
        say(tr("{id} disagrees with its own arithmetic: {text}", id=system.id, text=system.words("misprint")))
    return 0


def _chosen_study(project: Project, arguments: Namespace) -> Study:
    arguments.name = arguments.name and readable(arguments.name)
    saved = {one.name: one for one in project.studies.values()}
    if arguments.kind:
        old = saved.get(arguments.name or arguments.kind)
        chosen = Study(old.id if old else new_id(), arguments.name or arguments.kind, arguments.kind)
    elif arguments.name in saved or (len(saved) == 1 and not arguments.name):
        chosen = saved.get(arguments.name) or next(iter(saved.values()))
    else:
        raise InputError(
            tr(
                "name one of its studies ({items}), or give --kind",
                items=", ".join(map(quoted, saved)) or tr("it has none"),
            ),
            arguments.file,
        )
    kind = kind_of(chosen)
    values = stated_values(chosen, kind) | _settings(list(kind.parameters), arguments.set)
    link = link_called(project, arguments.link).id if arguments.link else chosen.link
    return replace(with_stated(chosen, values), link=link, end=arguments.end or chosen.end)


def study(arguments: Namespace) -> int:
    output = arguments.output
    ending = output.suffix.lower() if output else ""
    if output and ending not in (".csv", ".png", ".svg", PROJECT_SUFFIX):
        raise InputError(tr("cannot write this kind of file; end the name in .csv, .png, .svg or .fws"), output)
    checker = open_checked(inputs_of(arguments))
    chosen = _chosen_study(checker.project, arguments)
    result = run_study(checker.project, checker.survey.fitter, chosen)
    table = sharing.curves_table(result.charts) if arguments.curves else sharing.study_table(result)
    if ending == ".csv":
        write_bytes(output, csv_file(table))
    else:
        print_table(table)
    if ending == PROJECT_SUFFIX:
        checker.project.put(chosen)
        save_project(records_to_save(checker), output)
    elif ending in (".png", ".svg"):
        with needing_qt():
            from fwsgui.ui.sharing.figure import StudyFigure
            from fwsgui.ui.widgets.drawing import without_window
        without_window(output)
        StudyFigure(chosen.name, result).save(output)
    for line in (result.headline, result.method, *result.all_assumptions()):
        say(line)
    if result.examples:
        say(tr("Give them with {options}.", options=" ".join(f"--set {one.name}=..." for one in result.examples)))
    return 0
