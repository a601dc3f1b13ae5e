"""A notice to its file."""

from collections.abc import Sequence
from pathlib import Path

from fwsgui.coordination.parties import Party
from fwsgui.files.disk import write_bytes
from fwsgui.language import tr
from fwsgui.network.records import Notice
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.notices.notice import NoticeDocument
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.export.pdf import document_bytes
from fwsgui.ui.export.report_dialog import usual_paper
from fwsgui.ui.widgets.preferences import Preferences
from fwsgui.ui.widgets.tasks import CancelledError


def choose_notice_file(choosers: Choosers, name: str) -> Path:
    if path := choosers.save(tr("Save the notice"), name, {".pdf": tr("PDF document"), ".xlsx": tr("Workbook")}):
        return path
    raise CancelledError


def write_notice(
    scope: Scope, notice: Notice, parties: Sequence[Party], path: Path, preferences: Preferences, addressee: str = ""
) -> None:
    document = NoticeDocument(scope, notice, parties, addressee)
    paper = usual_paper(preferences)
    is_workbook = path.suffix.lower() == ".xlsx"
    write_bytes(path, document.workbook(paper) if is_workbook else document_bytes(scope, document.blocks(), paper))
