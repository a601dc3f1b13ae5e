"""The commands' arguments and help."""

import argparse
from collections.abc import Callable, Sequence
from typing import NoReturn

from fwsgui import __version__
from fwsgui.errors import InputError
from fwsgui.folders import reachable
from fwsgui.jobs.choices import CHOICES
from fwsgui.language import LANGUAGES

_ABOUT = "FWS Planner: channel planning for fixed wireless links. With no command, opens the window, on FILE if given."
_RESULTS = (
    "Results go to standard output as UTF-8 CSV, and messages to standard error. "
    "Exit status: 0 done; 1 check found an error; 2 input refused."
)
_FILE = "a project (.fws), a table (CSV, xlsx, xls, ods) or a register"
_ASSUME = (
    "assume this where a link states none: antenna, diameter_m, gain_dbi, height_m, system, mask, modulation, "
    "power_dbm or width_mhz; operator=NAME and band=FROM-TO limit those that follow"
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--reference", action="store_true", help="include a project's reference layers")
    parser.add_argument(
        "--country", default="", metavar="CODE", help="apply its plans and rules, such as USA (default: by position)"
    )
    equipment = parser.add_argument_group("equipment")
    equipment.add_argument(
        "--equipment",
        dest="equipment_files",
        type=reachable,
        action="append",
        default=[],
        metavar="FILE",
        help="add its antennas and radios",
    )
    equipment.add_argument("--assume", action="append", default=[], metavar="NAME=VALUE", help=_ASSUME)
    table = parser.add_argument_group("tables (worked out from the file unless given)")
    table.add_argument("--encoding", default="", metavar="NAME", help="such as cp1250")
    table.add_argument("--separator", default="", metavar="MARK", help="one character, or tab")
    table.add_argument(
        "--sheet", dest="sheets", action="append", default=[], metavar="NAME", help="read only the sheets so named"
    )
    table.add_argument("--decimal", choices=CHOICES["decimal"])
    table.add_argument("--mapping", type=reachable, metavar="FILE", help="one that the import dialog saved")
    table.add_argument(
        "--column",
        dest="columns",
        action="append",
        default=[],
        metavar="HEADER=COLUMN[:UNIT]",
        help="such as 'Freq=tx_a_mhz:GHz'",
    )
    table.add_argument("--grid", default="", help="of eastings and northings: EPSG:25830, 30N, north or south")
    table.add_argument("--letter-o", choices=CHOICES["letter_o"], help="what an O beside a longitude stands for")
    table.add_argument(
        "--keep-unread", action="store_true", help="keep the columns that are not read as text, whatever they look like"
    )
    scan = parser.add_argument_group("scans (worked out from the file unless given; a column is a header or a number)")
    scan.add_argument("--frequency-column", default="", metavar="COLUMN")
    scan.add_argument("--unit", choices=("Hz", "kHz", "MHz", "GHz"), default="", help="of the frequencies")
    scan.add_argument(
        "--level-column",
        dest="level_columns",
        action="append",
        default=[],
        metavar="COLUMN",
        help="give it once for each",
    )


def _add_method_options(parser: argparse.ArgumentParser) -> None:
    method = parser.add_argument_group("method (each replaces the project's, and a project that is written keeps it)")
    method.add_argument("--propagation", choices=CHOICES["propagation"], help="free-space leaves out gas and terrain")
    method.add_argument("--terrain", type=reachable, metavar="FOLDER", help="of tiles")
    method.add_argument("--climate", type=reachable, metavar="FOLDER", help="of your copy of ITU's maps, zipped or not")
    method.add_argument("--mask", choices=CHOICES["mask"], help="ideal counts only the overlap")
    method.add_argument("--radius-km", metavar="N", help="search a plain circle; or keyhole, for the usual search")
    method.add_argument("--criterion", dest="criterion_db", metavar="DB", help="degradation allowed (1 at first)")
    method.add_argument(
        "--target",
        dest="target_percent",
        metavar="PERCENT",
        help="of availability, for links that have none of their own",
    )
    method.add_argument(
        "--rain", dest="rain_mm_h", metavar="MM_H", help="the rate for 0.01 %% of the year, in place of any map's"
    )
    method.add_argument("--log-k", metavar="N", help="P.530-18's geoclimatic factor, where there are no maps")
    method.add_argument("--dn75", metavar="N", help="P.530-18's refractivity increase, where there are no maps")


def _add_notices(command: Callable[[str, str], argparse.ArgumentParser]) -> None:
    notice = command("notice", "write the coordination notice for some links")
    notice.add_argument("--link", action="append", required=True, metavar="ID", help="may be repeated")
    notice.add_argument("-o", "--output", type=reachable, required=True, metavar="OUT", help="a .pdf or .xlsx file")
    notice.add_argument(
        "--organisation", metavar="TEXT", help="the applicant (default: the project's, or the operator)"
    )
    for name in ("address", "contact"):
        notice.add_argument(f"--{name}", metavar="TEXT")
    notice.add_argument("--document-reference", metavar="TEXT", help="default: the next free number")
    notice.add_argument("--period-days", type=int, metavar="N", help="to answer in (default: the project's, or 30)")
    notice.add_argument("--expedited", metavar="DATE", help="when an answer is wanted by")
    notice.add_argument("--party", default="", metavar="NAME", help="give only this party's cases")
    notice.add_argument("--paper", choices=CHOICES["paper"], type=str.lower, default="a4", help="default: a4")
    _add_method_options(notice)
    deadlines = command("deadlines", "list a project's notices, their answers, and what is due")
    deadlines.add_argument("-o", "--output", type=reachable, metavar="OUT", help="a .csv file, or an .ics calendar")
    for parser in (notice, deadlines):
        parser.add_argument("file", type=reachable, metavar="FILE", help=_FILE)
        parser.add_argument("--date", metavar="DATE", help="as 2026-03-31 (default: today)")
        _add_reading_options(parser)


def _add_sharing(command: Callable[[str, str], argparse.ArgumentParser]) -> None:
    command("systems", "list F.758-1's systems, as printed and as computed")
    criteria = command("criteria", "work out F.758-1's sharing criteria for a receiver")
    criteria.add_argument("file", type=reachable, nargs="?", metavar="FILE", help="for --link, or a radio of your own")
    criteria.add_argument("--bandwidth", metavar="MHZ")
    criteria.add_argument("--noise-figure", metavar="DB")
    criteria.add_argument(
        "--i-over-n", metavar="DB", help="write --i-over-n=-6; or 10%% for a tenth of the total noise"
    )
    criteria.add_argument("--system", metavar="ID", help="start from this system, such as F.758/T15/3")
    criteria.add_argument("--analogue-reference", action="store_true", help="start from the circuit of Annex 3")
    criteria.add_argument(
        "--working", action="store_true", help="a row for each result, with its arithmetic and clause"
    )
    study = command("study", "run a sharing study of F.758-1 Annex 4")
    study.add_argument("file", type=reachable, metavar="FILE", help=_FILE)
    study.add_argument("name", nargs="?", metavar="NAME", help="a study saved in the project")
    study.add_argument("--kind", choices=("emitter", "gso", "ngso", "distribution"), help="run a new study")
    study.add_argument("--curves", action="store_true", help="the plotted points, and not a row for each receiver")
    study.add_argument(
        "-o", "--output", type=reachable, metavar="OUT", help=".csv, .png or .svg; or .fws, to save the study"
    )
    for parser in (criteria, study):
        parser.add_argument("--link", metavar="ID")
        parser.add_argument("--end", choices=("a", "b"), help="the link's receiver")
        parser.add_argument(
            "--set", action="append", default=[], metavar="INPUT=NUMBER", help="an unknown name lists the inputs"
        )
        _add_reading_options(parser)


def _add_interference(command: Callable[[str, str], argparse.ArgumentParser]) -> None:
    interference = command("interference", "work out the interference at every receiver")
    interference.add_argument("--cases", action="store_true", help="a row for each interferer and victim")
    interference.add_argument(
        "--method",
        choices=("default", "hcm"),
        default="default",
        help="hcm is as ITU's HCM4A-FS, and gives no verdicts",
    )
    suggest = command("suggest", "rank the channels and polarisations that a link can have")
    suggest.add_argument("--link", required=True, metavar="ID")
    suggest.add_argument("--arrangement", action="append", default=[], metavar="ID", help="default: the link's own")
    assign = command("assign", "give channels to the rows that name an arrangement but no channel")
    assign.add_argument("-o", "--output", type=reachable, required=True, metavar="OUT", help="a .csv or .fws file")
    assign.add_argument("--goal", choices=CHOICES["goal"], default="margin", help="default: margin")
    assign.add_argument(
        "--all", dest="choose_all", action="store_true", help="choose anew for every row that is not locked"
    )
    assign.add_argument("--exclude", action="append", default=[], metavar="LIST", help="such as 1,8,6100-6130 (MHz)")
    assign.add_argument("--ignore-scans", action="store_true", help="allow channels that are occupied in a scan")
    assign.add_argument("--seconds", default="10", metavar="N", help="the longest search (default: 10)")
    assign.add_argument("--steps", metavar="N", help="search for this many steps, and not by the clock")
    assign.add_argument("--seed", default="1", metavar="N")
    availability = command("availability", "work out every receiver's availability in rain and multipath")
    budget = command("budget", "work out each link budget, and its availability at every modulation")
    for parser in (availability, budget):
        parser.add_argument("--link", action="append", default=[], metavar="ID", help="only this link; may be repeated")
    for parser in (availability, budget, interference, suggest, assign):
        parser.add_argument("file", type=reachable, metavar="FILE", help=_FILE)
        _add_method_options(parser)
        _add_reading_options(parser)


def _add_parties(command: Callable[[str, str], argparse.ArgumentParser]) -> None:
    parties = command("parties", "list the operators and countries to notify of some links")
    parties.add_argument("file", type=reachable, metavar="FILE", help=_FILE)
    parties.add_argument("--link", action="append", required=True, metavar="ID", help="may be repeated")
    reply = command("reply", "say what somebody's proposal does to your receivers, and write the reply")
    reply.add_argument("file", type=reachable, metavar="FILE", help="with your links")
    reply.add_argument(
        "proposal",
        type=reachable,
        metavar="PROPOSAL",
        help="a table, a notice's workbook, FCC applications or an HCM file",
    )
    reply.add_argument("-o", "--output", type=reachable, metavar="OUT", help="a .pdf or .xlsx file")
    reply.add_argument(
        "--link", action="append", default=[], metavar="ID", help="only this proposed link or FCC file number"
    )
    letter = reply.add_argument_group("the reply (dates are as 2026-03-31)")
    for name in ("organisation", "address", "contact"):
        letter.add_argument(f"--{name}", metavar="TEXT", help="default: the project's")
    letter.add_argument("--notice", default="", metavar="TEXT", help="its reference (default: from PROPOSAL)")
    letter.add_argument("--notice-date", default="", metavar="DATE")
    letter.add_argument("--received", default="", metavar="DATE")
    letter.add_argument("--date", default="", metavar="DATE", help="of the reply (default: today)")
    letter.add_argument("--paper", choices=CHOICES["paper"], type=str.lower, default="a4", help="default: a4")
    for parser in (parties, reply):
        _add_method_options(parser)
        _add_reading_options(parser)


def _leading_options(argv: Sequence[str]) -> tuple[list[str], list[str]]:
    """Those that every command takes, each as `--name=value`; and the words after them."""
    options, rest = [], list(argv)
    while rest and rest[0].partition("=")[0] in ("--language", "--plan", "--family"):
        length = 1 if "=" in rest[0] else 2
        options.append("=".join(rest[:length]))
        del rest[:length]
    return options, rest


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="fwsgui",
        usage="fwsgui [--language CODE] [FILE]\n       fwsgui COMMAND ...",
        description=_ABOUT,
        epilog=_RESULTS,
    )
    parser.add_argument("--version", action="version", version=f"FWS Planner {__version__}")
    parser.add_argument("--language", choices=LANGUAGES, help="of the window or the command, for this run")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND", prog="fwsgui")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        made = commands.add_parser(
            name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.", epilog=_RESULTS
        )
        made.add_argument(
            "--plan",
            dest="plan_files",
            type=reachable,
            action="append",
            default=[],
            metavar="YAML",
            help="also use this band plan file",
        )
        made.add_argument(
            "--family",
            dest="families",
            action="append",
            default=[],
            metavar="NAME",
            help="use only this family of plans, such as ITU-R",
        )
        made.add_argument("--language", choices=LANGUAGES, help="of messages and reports (default: the window's)")
        return made

    command("plans", "list the arrangements, with their clauses and parameters")

    channels = command("channels", "list an arrangement's channels")
    channels.add_argument(
        "arrangement", metavar="ARRANGEMENT", help="an id such as F.383/29.65; add @6170 to move its f0"
    )

    identify = command("identify", "name the channels that frequencies are, or the nearest")
    identify.add_argument(
        "frequencies", nargs="+", metavar="FREQUENCY", help="MHz, or with a unit; - reads standard input"
    )
    identify.add_argument("--width", metavar="MHZ", help="only channels that suit a carrier of this width")

    check = command("check", "check a file against the Recommendations' rules")
    check.add_argument("file", type=reachable, metavar="FILE", help=_FILE)

    check.add_argument(
        "--no-interference", action="store_true", help="leave out the judge's rules, which are the slowest"
    )
    _add_method_options(check)
    _add_reading_options(check)

    export = command("export", "write a file as a link table, a project, a figure or a report")
    export.add_argument("file", type=reachable, metavar="FILE", help=_FILE)
    export.add_argument(
        "-o",
        "--output",
        type=reachable,
        required=True,
        metavar="OUT",
        help="ends in .csv, .fws, .png, .svg, .pdf, .xlsx, .kml or .txt (HCM)",
    )
    export.add_argument("--title", help="default: the file's name")
    report = export.add_argument_group("reports")
    report.add_argument("--link", action="append", default=[], metavar="ID", help="only this link; may be repeated")
    report.add_argument(
        "--contents",
        choices=CHOICES["contents"],
        default="report",
        help="of a PDF; sheets is a data sheet for each link (default: report)",
    )
    report.add_argument("--paper", choices=CHOICES["paper"], type=str.lower, default="a4", help="default: a4")
    block = export.add_argument_group("the title block", "Each replaces the project's entry, and a .fws keeps it.")
    for name in ("organisation", "author", "revision"):
        block.add_argument(f"--{name}", metavar="TEXT")
    block.add_argument("--document-reference", metavar="TEXT", help="your reference for the report")
    block.add_argument("--date", metavar="TEXT", help="default: today")
    block.add_argument("--logo", metavar="IMAGE", help="PNG or JPEG, up to 1 MiB")
    figure = export.add_argument_group("figures")
    figure.add_argument(
        "--size", default="2000", metavar="W[xH]", help="in pixels; with no H, as high as needed (default: 2000)"
    )
    figure.add_argument(
        "--range", nargs=2, metavar=("FROM", "TO"), help="frequencies to show (default: every band in use)"
    )
    figure.add_argument("--by", choices=("site", "link"), default="site", help="what a row is (default: site)")

    _add_method_options(export)
    _add_reading_options(export)

    diff = command("diff", "list what a second copy of a project adds, removes, retunes or changes")
    diff.add_argument("file", type=reachable, metavar="FILE", help=_FILE)
    diff.add_argument("other", type=reachable, metavar="OTHER", help="the copy to compare it with")
    _add_reading_options(diff)

    scan = command("scan", "say which channels a scan finds occupied, and which signals no assignment explains")
    scan.add_argument(
        "trace",
        type=reachable,
        metavar="TRACE",
        help="from rtl_power, hackrf_sweep, RF Explorer or tinySA; or frequency and level",
    )
    scan.add_argument(
        "--links", type=reachable, dest="file", metavar="FILE", help="the assignments that may explain signals"
    )
    scan.add_argument(
        "--arrangement", action="append", default=[], metavar="ID", help="default: every one under the scan"
    )
    scan.add_argument("--mean", action="store_true", help="mean power, and not max-hold")
    scan.add_argument("--offset", default="", metavar="MHZ", help="a down-converter's oscillator")
    scan.add_argument("--inverted", action="store_true", help="the oscillator is above the band")
    scan.add_argument(
        "--threshold", metavar="DB", help="occupied above this; write --threshold=-80 (default: from the noise floor)"
    )
    _add_reading_options(scan)

    _add_interference(command)
    _add_parties(command)
    pathloss = command("pathloss", "work out P.452-18's basic transmission loss over a profile")
    pathloss.add_argument(
        "profile", type=reachable, metavar="PROFILE.csv", help="distance, height, ground cover and zone"
    )
    pathloss.add_argument("cases", type=reachable, metavar="CASES.csv", help="laid out as ITU's validation examples")

    _add_sharing(command)
    _add_notices(command)

    options, argv = _leading_options(argv)
    if argv and (argv[0] in commands.choices or argv[0].startswith("-")):
        # The command's own parser reads the options that came before it.
        arguments = parser.parse_args([argv[0], *options, *argv[1:]])
        if getattr(arguments, "file", "") is None and (arguments.equipment_files or arguments.assume):
            parser.error("--equipment and --assume need a file of links")
        if arguments.command:
            return arguments
    later, rest = _leading_options(argv[1:])
    if rest:
        parser.error(f"there is no command {argv[0]!r}; the commands are {', '.join(commands.choices)}")
    arguments, unknown = parser.parse_known_args([*options, *later])
    if unknown:
        parser.error(f"{unknown[0].partition('=')[0]} needs a command")
    return argparse.Namespace(command="window", file=reachable(argv[0]) if argv else None, language=arguments.language)
