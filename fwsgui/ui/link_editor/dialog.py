"""The link editor: the form, the channels, and beside them the verdict, the budget and the profile."""

from functools import partial
from typing import NamedTuple

from msgspec.structs import replace
from PySide6.QtWidgets import QHBoxLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.countries import countries_near
from fwsgui.bands.frequency import mhz
from fwsgui.errors import InputError, located
from fwsgui.interference.judge import rows_reached
from fwsgui.interference.network import frozen
from fwsgui.language import counted, tr
from fwsgui.network.equipping import working_hz
from fwsgui.network.link_draft import LinkDraft, put_draft
from fwsgui.network.operations import Mode, mode_of, tuning_of
from fwsgui.network.project import Edit
from fwsgui.network.records import Assignment, Polarisation
from fwsgui.network.values import parse_quantity
from fwsgui.planning.link_trial import Judged, Tuning, findings_with, judge_link, on_tuning, tunings_with
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.tuning import tuning_text
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import faint_label, set_text
from fwsgui.ui.link_editor.arrangements import ArrangementPicker
from fwsgui.ui.link_editor.channels import ChannelList, ChannelPick, Pick
from fwsgui.ui.link_editor.form import LinkForm
from fwsgui.ui.link_editor.memory import Memory
from fwsgui.ui.link_editor.results import Results
from fwsgui.ui.link_editor.start import Start
from fwsgui.ui.link_editor.trials import Job, Trials
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label
from fwsgui.ui.widgets.theme import current_theme

_MODES = [
    Choice("fdd", tr("Both ways (FDD)")),
    Choice("a", tr("One way, A to B")),
    Choice("b", tr("One way, B to A")),
    Choice("tdd", tr("One frequency (TDD)")),
]
_POLARISATIONS = [Choice("", tr("H or V")), Choice("HV", tr("H and V at once"))]


class _Options(NamedTuple):
    """What the three pickers above the channels say."""

    arrangement: Arrangement
    mode: Mode
    is_dual_polarised: bool


class LinkEditor(FormDialog):
    """Adds or changes a link, judging it as the user types. Until they pick a channel, a new link has the best one."""

    def __init__(self, parent: QWidget, bench: Workbench, start: Start) -> None:
        row = start.row
        title = tr("Edit {name}", name=bench.project.links[row.link].name) if row else tr("Add a link")
        super().__init__(parent, title, tr("Save") if row else tr("Add"))
        self._bench = bench
        self._original = row
        self._source = row or start.like
        self._memory = Memory()
        self.link_form = LinkForm(bench, start, self._memory)
        self.arrangement = ArrangementPicker()
        self.mode = picker(_MODES)
        self.polarisation = picker(_POLARISATIONS)
        self.width_box = QLineEdit(placeholderText=tr("The channel's"))
        self.channels = ChannelList()
        self.results = Results()
        self.questions = plain_label(wrap=True)
        self.questions.setStyleSheet(f"color: {current_theme().warning.name()}")
        self.trials = Trials(self, self._next_job)
        self._tunings: list[Tuning] | None = None
        """None until they have been ranked for the link as it stands."""
        self._pick: Pick | None = ChannelPick(start.channel.name, "H") if start.channel else None
        """The user's pick. With none, `_best` stands in."""
        self._best: Pick | None = None
        self._lay_out()
        self._start_from(start)
        self._connect()
        self._follow_form(at_once=True)

    def _lay_out(self) -> None:
        middle = QVBoxLayout()
        middle.setSpacing(4)
        options = QHBoxLayout()
        options.setSpacing(8)
        for text, field, layout in (
            (tr("&Band and arrangement"), self.arrangement, middle),
            (tr("&Direction"), self.mode, QVBoxLayout()),
            (tr("Pol&arisation"), self.polarisation, QVBoxLayout()),
            (tr("Bandwidth, MH&z"), self.width_box, QVBoxLayout()),
        ):
            caption = QLabel(text)
            caption.setBuddy(field)
            layout.addWidget(caption)
            layout.addWidget(field)
            if layout is not middle:
                options.addLayout(layout, 4 if field is self.mode else 3)
        caption = QLabel(tr("&Channels, best first"))
        caption.setBuddy(self.channels)
        middle.addLayout(options)
        middle.addWidget(caption)
        middle.addWidget(self.channels, 1)
        if self._original and (others := len(self._bench.project.assignments_of(self._original.link)) - 1):
            text = tr("The link has {others}, which take any change of equipment that they share.")
            middle.addWidget(faint_label(text.format(others=counted(others, "more assignment")), wrap=True))
        if self.link_form.hub_text:
            middle.addWidget(faint_label(self.link_form.hub_text, wrap=True))
        body = QHBoxLayout()
        body.setSpacing(14)
        body.addWidget(self.link_form, 17)
        body.addLayout(middle, 15)
        body.addWidget(self.results, 15)
        self.column.insertLayout(0, body, 1)
        self.column.addWidget(self.questions)
        self.resize(1340, 720)

    def _first_arrangement(self, start: Start) -> Arrangement:
        bench = self._bench
        source = start.row or start.like
        in_view = bench.working_arrangement()
        last = bench.catalogue.find(self._memory.arrangement)
        is_untouched = (
            not (bench.project.links or bench.project.blocks) and in_view and in_view.band is bench.catalogue.bands[0]
        )
        if last and in_view and in_view.band is not last.band and not is_untouched:
            last = None
        of_source = source and bench.survey.fit(source).arrangement
        wanted = start.arrangement, of_source, bench.selection.arrangement, last, in_view, *bench.catalogue.arrangements
        return next(one for one in wanted if one and one.channels and (one.use == "channels" or one is of_source))

    def _start_from(self, start: Start) -> None:
        self._offer_arrangements(self._first_arrangement(start), None)
        self.link_form.recall_equipment(self.arrangement.arrangement)
        if source := start.row or start.like:
            fit = self._bench.survey.fit(source)
            set_text(self.mode, mode_of(fit))
            set_text(self.polarisation, "HV" if source.pol_a == "HV" else "")
            self.width_box.setText(mhz(source.width_hz))
        self._as_opened = self._tuning_options = self._options()
        if start.row:
            self._pick = "kept"
        places = self.link_form.places
        first = places[self.link_form.new_end if start.like else "a"].site
        (self.link_form.equipment.fields["height_a_m"] if start.row else first).setFocus()
        if line := first.lineEdit():
            line.selectAll() if start.sites else line.deselect()

    def _connect(self) -> None:
        self.link_form.changed.connect(self._follow_form)
        self.width_box.textChanged.connect(lambda _: self._follow_form())
        for box in (self.arrangement, self.mode, self.polarisation):
            box.currentIndexChanged.connect(self._follow_band)
        self.channels.picked.connect(self._follow_pick)
        self.results.dragged.connect(self._take_height)

    def _offer_arrangements(self, chosen: Arrangement, draft: LinkDraft | None) -> None:
        """Offer the arrangements of the link's country, once that is known."""
        bench = self._bench
        positions = [place.position for place in draft.places if place.position] if draft else []
        countries = {code for position in positions for code in countries_near(*position)}
        countries = {bench.project.settings.country} if bench.project.settings.country else countries
        usable = [one for one in (*bench.catalogue.arrangements, *bench.shown) if one.use == "channels"]
        local = [one for one in usable if any(one in bench.catalogue.in_country(code) for code in countries)]
        self.arrangement.offer([one for one in usable if one in local or one.moved_from or not local], chosen)

    def _options(self) -> _Options:
        return _Options(self.arrangement.arrangement, self._direction, bool(self.polarisation.currentData()))

    def _pick_with_options(self) -> Pick | None:
        """Another direction or polarisation stays on the channel, and all three as they were undoes any retune."""
        options = self._options()
        pick = self._pick
        if self._original and options == self._as_opened:
            return "kept"
        if pick == "kept" and self._original:
            fit = self._bench.survey.fit(self._original)
            if not fit.carriers:
                return "none"
            is_on_channel = fit.arrangement is options.arrangement and fit.channel_name
            pick = (
                ChannelPick(fit.channel_name, self._original.pol_a or self._original.pol_b) if is_on_channel else None
            )
        if not isinstance(pick, ChannelPick):
            return pick
        if options.arrangement is not self._tuning_options.arrangement:
            return None
        if options.is_dual_polarised:
            return ChannelPick(pick.channel, "HV")
        return ChannelPick(pick.channel, "V" if pick.pol == "V" else "H")

    def _follow_band(self) -> None:
        self._pick = self._pick_with_options()
        self._tuning_options = self._options()
        self._best = None
        self.link_form.recall_equipment(self.arrangement.arrangement)
        self._follow_form(at_once=True)

    def _follow_form(self, *, at_once: bool = False) -> None:
        self._tunings = None
        self._follow(at_once=at_once)

    def _follow_pick(self) -> None:
        self._pick = self.channels.pick
        self._follow(at_once=True)

    def _follow(self, *, at_once: bool) -> None:
        self.revalidate()
        self.results.set_stale(is_readable=self.ok.isEnabled())
        self.channels.setEnabled(self.ok.isEnabled())
        self.trials.ask(at_once=at_once)

    def _take_height(self, end: int, height_m: float) -> None:
        self.link_form.equipment.fill({f"height_{'ab'[end]}_m": f"{max(height_m, 0):g} m"})

    @property
    def _direction(self) -> Mode:
        mode: Mode = self.mode.currentData()
        return mode

    def _tuned(self, row: Assignment, pick: Pick | None) -> Assignment:
        """Return the row on the picked channel; or with no pick, on any channel, which is enough to rank them all."""
        arrangement = self.arrangement.arrangement
        with located(place=tr("Bandwidth")):
            width_hz = parse_quantity("width_mhz", self.width_box.text())
        row = replace(row, width_hz=None if width_hz is None else round(width_hz))
        if pick == "kept":
            return row
        pol: Polarisation = "HV" if self.polarisation.currentData() else "H"
        row = replace(row, arrangement=arrangement.id)
        if pick == "none":
            row = replace(row, tx_a_hz=None, tx_b_hz=None)
            return row if self._original else replace(row, pol_a=pol, pol_b=pol)
        if pick is not None:
            return on_tuning(row, arrangement.channel(pick.channel), pick.pol, self._direction)
        paired = [one for one in arrangement.by_frequency if one.partner] or arrangement.by_frequency
        return on_tuning(row, paired[0], pol, self._direction)

    def _drafted(self, pick: Pick | None) -> tuple[LinkDraft, Edit, Assignment]:
        """Read the form as a draft, its edit and its row. Raises InputError if it cannot be read."""
        project = self._bench.project
        hz = self.arrangement.arrangement.band.span.centre_hz
        if self._original and self._pick == "kept":
            hz = working_hz(self._bench.survey.fit(self._original)) or hz
        draft = self.link_form.draft(hz)
        draft = draft._replace(row=self._tuned(draft.row, pick))
        with project.drafting("") as edit:
            row = put_draft(project, draft)
            self.link_form.equipment.show_stand_ins(row, hz)
            name = project.links[row.link].name
        edit.label = tr("Change {name}", name=name) if self._original else tr("Add {name}", name=name)
        self.link_form.name.setPlaceholderText(name)
        return draft, edit, row

    def review(self) -> None:
        self.questions.clear()
        draft, _, _ = self._drafted(self._pick or self._best)
        self.questions.setText(" ".join(self._doubts_about(draft)))
        self._offer_arrangements(self.arrangement.arrangement, draft)

    def doubts(self) -> list[str]:
        self.questions.clear()  # they are about to be asked
        draft, _, _ = self._drafted(None)
        return self._doubts_about(draft)

    def _doubts_about(self, draft: LinkDraft) -> list[str]:
        doubts = self.link_form.doubts(draft)
        was = self._source
        band = self.arrangement.arrangement.band
        had = self._as_opened.arrangement.band
        is_same_gain = was and was.gain_a_dbi is not None and was.gain_a_dbi == draft.row.gain_a_dbi
        if is_same_gain and not band.span.overlap_hz(had.span) > 0:
            doubts.append(tr("The gains are still those of another band. For a dish's gain here, type its size."))
        return doubts

    def _has_no_channel(self, pick: Pick | None) -> bool:
        row = self._original
        return pick == "none" or (pick == "kept" and not (row and (row.tx_a_hz or row.tx_b_hz)))

    def _next_job(self) -> Job | None:
        """Ranking the channels and judging the chosen one are done together, where one is chosen."""
        bench = self._bench
        pick = self._pick or self._best
        must_rank = self._tunings is None
        tried = None if must_rank and self._has_no_channel(pick) else pick
        try:
            _, edit, row = self._drafted(tried)
        except InputError:
            return None  # the form says what is wrong
        if (before := bench.interference.current) is None:
            return None
        with bench.project.drafting(""):
            bench.project.apply(edit)
            project = frozen(bench.project)
            edited = rows_reached(bench.project, edit) | {row.id}
        work = partial(judge_link, before, project, edited, row, self.arrangement.arrangement if must_rank else None)
        return Job(work, partial(self._take, edit, row, tried))

    def _take(self, edit: Edit, row: Assignment, tried: Pick | None, judged: Judged) -> None:
        checker = self._bench.checker
        if judged.options is not None:
            arrangement = self.arrangement.arrangement
            self._tunings = tunings_with(checker, edit, row, arrangement, self._direction, judged.options)
            self.results.lacks_data = not judged.options
            self._best = next((ChannelPick(one.channel.name, one.pol) for one in self._tunings), None) or "none"
            self._show_tunings(self._tunings)
        if (self._pick or self._best) != tried:
            self.trials.ask(at_once=True)
            return
        tuning = next((one for one in self._tunings or () if self._is_on(row, one)), None)
        self.results.show_link(judged, row, tuning, findings_with(checker, edit, row.id, judged.findings))

    def _is_on(self, row: Assignment, tuning: Tuning) -> bool:
        return tuning_of(on_tuning(row, tuning.channel, tuning.pol, self._direction)) == tuning_of(row)

    def _show_tunings(self, tunings: list[Tuning]) -> None:
        pick = self._pick or self._best or "none"
        as_it_is = ""
        row = self._original
        if row and (row.tx_a_hz or row.tx_b_hz):
            same = next((one for one in tunings if self._is_on(row, one)), None)
            if same and pick == "kept":
                pick = ChannelPick(same.channel.name, same.pol)
            elif not same:
                as_it_is = tr("As it is: {tuning}", tuning=tuning_text(self._bench.survey, row))
        self.channels.show_tunings(tunings, self._direction, as_it_is, "none" if self._has_no_channel(pick) else pick)

    def carry_out(self) -> None:
        """A channel that the user has not picked is given only if nothing is against it."""
        bench = self._bench
        self.trials.finish()
        best = self._tunings[0] if self._tunings else None
        is_blocked = best is None or best.is_blocked
        if self._pick is None and is_blocked:
            raise InputError(tr("no channel here passes; pick one, or “No channel yet”, or try another band"))
        draft, edit, row = self._drafted(self._pick or self._best)
        self.trials.close()
        is_first = not bench.project.has_own_links()
        bench.commit(edit)
        if is_first and bench.list_reference:  # or the user's one link would be lost among a register's
            bench.set_list_reference(False)
        if self._original is None:
            self._memory.remember(draft.link.operator, self.arrangement.arrangement, self.link_form.equipment.texts())
        if arrangement := bench.survey.fit(row).arrangement:
            bench.show(arrangement)
        bench.select(Selection((row.id,)))

    def done(self, result: int) -> None:
        self.trials.close()
        super().done(result)
