"""Opens the dialogs that most starts never need. Each is imported only when asked for, to keep the start quick."""

from typing import TYPE_CHECKING

from fwsgui.ui.commands.documents import Documents

if TYPE_CHECKING:
    from fwsgui.ui.coordination.commands import Coordinating


def export_report(files: Documents, content: str) -> None:
    from fwsgui.ui.export.report_dialog import ReportDialog

    if files.bench.interference.wait():
        ReportDialog(files.window, files.bench, files.choosers, files.preferences, content).run()


def export_hcm(files: Documents) -> None:
    from fwsgui.ui.export.hcm import export_hcm

    export_hcm(files.window, files.bench, files.choosers)


def give_equipment(files: Documents) -> None:
    from fwsgui.ui.equipment.give import give_equipment

    give_equipment(files.window, files.bench)


def assumptions(files: Documents) -> None:
    from fwsgui.ui.equipment.assume import show_assumptions

    show_assumptions(files.window, files.bench)


def repeaters(files: Documents) -> None:
    from fwsgui.ui.equipment.repeaters import edit_repeaters

    edit_repeaters(files.window, files.bench)


def library(files: Documents, shelf: str) -> None:
    from fwsgui.ui.equipment.library import show_library

    show_library(files.window, files.bench, files.choosers, shelf)


def load_equipment(files: Documents) -> None:
    from fwsgui.ui.equipment.library import load_file

    load_file(files.bench, files.choosers)


def save_equipment(files: Documents) -> None:
    from fwsgui.ui.equipment.library import save_file

    save_file(files.bench, files.choosers)


def assign(files: Documents) -> None:
    from fwsgui.ui.assignment.dialog import AssignDialog

    AssignDialog(files.window, files.bench).run()


def hcm_calculation(files: Documents) -> None:
    from fwsgui.ui.interference.hcm import show_hcm

    show_hcm(files.window, files.bench, files.choosers)


def profile(files: Documents) -> None:
    from fwsgui.ui.terrain.profile import show_profile

    show_profile(files.window, files.bench)


def availability(files: Documents) -> None:
    from fwsgui.ui.terrain.availability import show_availability

    show_availability(files.window, files.bench, files.choosers)


def weather(files: Documents) -> None:
    from fwsgui.ui.terrain.settings import show_weather

    show_weather(files.window, files.bench)


def fill_ground(files: Documents) -> None:
    from fwsgui.ui.terrain.ground import fill_ground

    fill_ground(files.window, files.bench)


def sharing_criteria(files: Documents) -> None:
    from fwsgui.ui.sharing.criteria import CriteriaDialog

    CriteriaDialog(files.window, files.bench).run()


def sharing_studies(files: Documents) -> None:
    from fwsgui.ui.sharing.studies import StudiesDialog

    StudiesDialog(files.window, files.bench, files.choosers).run()


def parties(files: Documents) -> None:
    from fwsgui.ui.coordination.parties import show_parties

    show_parties(files.window, files.bench, files.choosers)


def answer_notice(files: Documents) -> None:
    from fwsgui.ui.coordination.answering import answer_notice

    answer_notice(files)


def coordinating(files: Documents) -> "Coordinating":
    from fwsgui.ui.coordination.commands import Coordinating

    return Coordinating(files)
