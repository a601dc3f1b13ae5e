"""The editor's right-hand side: the path, the verdict, the budget and the profile."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from fwsgui.interference.own_path.profile import Profile
from fwsgui.language import tr
from fwsgui.network.records import Assignment
from fwsgui.planning.link_trial import Judged, Tuning
from fwsgui.radio.geometry import geodesic
from fwsgui.rules.finding import Finding, Grade, Level
from fwsgui.ui.link_editor.page import describe_budgets, describe_findings, describe_verdict
from fwsgui.ui.map.readout import distance_text
from fwsgui.ui.terrain.profile_plot import ProfileView
from fwsgui.ui.widgets.messages import plain_label
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.theme import current_theme

_PROFILE_HEIGHT = 160


def _path_text(profile: Profile | None, *, has_repeaters: bool) -> str:
    if profile is None:
        return tr("Give both ends a position")
    end_a, end_b = (mast.position for mast in profile.masts)
    there_deg, distance_m = geodesic(end_a, end_b)
    back_deg, _ = geodesic(end_b, end_a)
    text = tr(
        "{length}, azimuths {there:.1f}° and {back:.1f}°",
        length=distance_text(distance_m),
        there=there_deg,
        back=back_deg,
    )
    return tr("The leg shown is {path}", path=text) if has_repeaters else text


class Results(QWidget):
    """Shows what the latest trial of the link gave."""

    dragged = Signal(int, float)
    """Carries which end's antenna was dragged, and its new height."""

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumWidth(330)
        self.lacks_data = False
        """The channels then have no margins."""
        self.path = plain_label(wrap=True)
        self.path.setStyleSheet("font-weight: 600")
        self.page = PageView()
        self.page.setAccessibleName(tr("Verdict and link budget"))
        self.page.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.profile: ProfileView | None = None
        self._has_repeaters = False
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.addWidget(self.path)
        self._column.addWidget(self.page, 1)

    def set_stale(self, *, is_readable: bool) -> None:
        """What is shown is of the link as it was."""
        self.path.setText(tr("Checking...") if is_readable else tr("Not checked, until the form can be read"))
        if not is_readable:
            self.page.show_page(Page(current_theme()))

    def show_link(self, judged: Judged, row: Assignment, tuning: Tuning | None, findings: Sequence[Finding]) -> None:
        self._has_repeaters = bool(row.repeaters)
        self.path.setText(_path_text(judged.profile, has_repeaters=self._has_repeaters))
        page = Page(current_theme())
        if row.is_withdrawn:
            page.verdict(Grade.WITHDRAWN, tr("not protected, and not checked"))
            self.page.show_page(page)
            self._show_profile(None)
            self.path.clear()
            return
        has_channel = bool(row.tx_a_hz or row.tx_b_hz)
        describe_verdict(page, findings, tuning, has_channel=has_channel, lacks_data=self.lacks_data)
        if self.lacks_data:
            page.text(tr("For margins and a budget, each end needs a position, a gain and a power."))
        least = Level.WARNING if self.lacks_data else Level.NOT_CHECKED
        serious = [finding for finding in findings if finding.level >= least]
        describe_findings(page, serious, says_verdict=False)
        describe_budgets(page, judged.budgets)
        if not self.lacks_data:
            describe_findings(page, findings[len(serious) :], says_verdict=True)
        self.page.show_page(page, keep_place=True)
        self._show_profile(judged.profile)

    def _show_profile(self, profile: Profile | None) -> None:
        if profile and self.profile is None:
            self.profile = ProfileView(profile, interfering=False, is_compact=True)
            self.profile.setFixedHeight(_PROFILE_HEIGHT)
            self.profile.dragged.connect(self._drag)
            self._column.addWidget(self.profile)
        if self.profile is not None:
            self.profile.profile = profile or self.profile.profile
            self.profile.setVisible(profile is not None)
            self.profile.update()

    def _drag(self, end: int, height_m: float) -> None:
        if self.profile and not self._has_repeaters:
            heights_m = list(self.profile.profile.heights_m)
            heights_m[end] = max(height_m, 0)
            self._show_profile(replace(self.profile.profile, heights_m=(heights_m[0], heights_m[1])))
            self.dragged.emit(end, heights_m[end])
