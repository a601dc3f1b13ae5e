"""The table of assignments: the link table, editable."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from fwsgui.bands.fitting import ENDS, End, Fit
from fwsgui.bands.frequency import mhz
from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import PARSERS
from fwsgui.language import tr, translated
from fwsgui.network import operations
from fwsgui.network.equipping import working_hz
from fwsgui.network.project import Edit
from fwsgui.network.records import Assignment, Link, Status, new_id
from fwsgui.network.stand_ins import StandIn, stand_in
from fwsgui.network.status import (
    STATUSES,
    dates_text,
    parse_day,
    parse_status,
    parse_status_dates,
    refuse_early_withdrawal,
    set_status,
    status_word,
    today,
)
from fwsgui.network.values import parse_text
from fwsgui.reports.tables import polarisation_text
from fwsgui.rules.finding import GRADE_WORDS, SEVERITY, Finding, Grade, Level
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.pickers import Choice
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.tables.derived_columns import DerivedColumns
from fwsgui.ui.tables.equipment_columns import EquipmentColumns
from fwsgui.ui.tables.source import Column, Source

_POLARISATIONS = [Choice("H"), Choice("V"), Choice("HV", tr("HV, both at once")), Choice("", tr("not known"))]
_HUBS = [
    Choice("", tr("point-to-point")),
    Choice("a", tr("A is a multipoint hub")),
    Choice("b", tr("B is a multipoint hub")),
]
_STATUSES = [Choice(status_word(status)) for status in STATUSES] + [Choice("", tr("no status"))]
_BEST_FIT = tr("Assumed: the row names no arrangement, and this one fits it best.")


def _brief(finding: Finding) -> str:
    if finding.waiver:
        return translated(finding.rule) + tr(" waived")
    return GRADE_WORDS[finding.grade] if finding.basis else translated(finding.rule)


class AssignmentSource(Source[int]):
    """A row's key is its assignment's id."""

    noun = "assignment"
    title = tr("&Assignments")
    prepared_columns = 12
    only: tuple[Status, ...] = ()
    """The statuses that are listed. With none, every row is."""
    hint = tr(
        "No links yet. Add a link, click a channel on the spectrum, paste rows from a spreadsheet, or open a CSV file."
    )

    def make_columns(self) -> list[Column[int]]:
        optional = [replace(column, is_optional=True) for column in self._further_columns()]
        return [
            Column(
                tr("Link"),
                17,
                lambda key: self._link(key).name,
                self._set_name,
                help=tr("Type another link's name to join it"),
            ),
            Column(
                tr("Verdict"),
                0,
                self._verdict,
                level=self._level,
                tip=self._findings,
                samples=tuple(map(translated, SEVERITY)),
            ),
            *(
                Column(
                    tr("Site {end}", end=end.upper()),
                    11,
                    partial(self._site, end),
                    partial(self._set_site, end),
                    choices=self._sites,
                    fields=(f"site_{end}",),
                )
                for end in ENDS
            ),
            Column(
                tr("Arrangement"),
                15,
                self._arrangement,
                self._set_arrangement,
                choices=self._arrangements,
                assumed=self._best_fit,
            ),
            Column(
                tr("Channel"),
                8,
                self._channel,
                self._set_channel,
                self._channel_number,
                self._channels,
                help=tr("3: A sends 3 and B sends 3'"),
                fields=("channel",),
            ),
            *(self._frequency_column(end) for end in ENDS),
            Column(
                tr("Width, MHz"),
                10,
                lambda key: mhz(self._width(key)),
                self._set_width,
                self._width,
                assumed=self._width_assumed,
                fields=("width_hz",),
            ),
            Column(
                tr("Pol."),
                6,
                self._polarisation,
                self._set_polarisation,
                choices=lambda _: _POLARISATIONS,
                help=tr("Type H/V if A sends H and B sends V"),
                fields=("pol_a", "pol_b"),
            ),
            Column(
                tr("Status"),
                11,
                lambda key: status_word(self._row(key).status),
                self._set_status,
                choices=lambda _: _STATUSES,
                tip=self._dates,
                help=tr("From planned to withdrawn. A change is dated today. What is withdrawn is not protected"),
            ),
            self._link_column(tr("Operator"), 16, "operator", lambda _: pickers.operator_choices(self.bench)),
            *DerivedColumns(self.bench).columns(),
            Column(
                tr("Status dates"),
                22,
                self._dates,
                self._set_dates,
                tip=self._dates,
                help=tr("When it reached each status. A date by itself is that of its present one"),
            ),
            *optional,
        ]

    def _further_columns(self) -> list[Column[int]]:
        return [
            self._text_column(tr("Agreed"), 12, "agreed"),
            self._link_column(tr("Hub"), 5, "hub", lambda _: _HUBS),
            *EquipmentColumns(self.editing).columns(),
            Column(
                tr("Locked"),
                7,
                lambda key: tr("yes") if self._row(key).locked else "",
                self._set_locked,
                help=tr("Type yes, and Assign channels leaves it alone"),
            ),
            self._text_column(tr("Notes"), 36, "notes"),
        ]

    def keys(self) -> list[int]:
        project = self.bench.project
        keys = project.assignments_in(self.bench.listed_layers())
        return [key for key in keys if project.assignments[key].status in self.only] if self.only else keys

    @property
    def narrowed(self) -> bool:
        return bool(self.only)

    def rows_change(self, edit: Edit) -> bool:
        if self.only and len({row.status in self.only for row in edit.records(Assignment)}) > 1:
            return True
        return edit.adds_or_removes(Assignment)

    def selection_of(self, keys: Sequence[int]) -> Selection:
        return Selection(tuple(keys))

    def selected(self, selection: Selection) -> Iterable[int]:
        return selection.assignments

    def changed_by(self, touched: set[int]) -> Iterable[int] | None:
        return touched

    def searchable(self, key: int) -> str:
        row = self._row(key)
        project = self.bench.project
        link = project.links[row.link]
        return (
            f"{link.name}\n{link.operator}\n{project.site_label(link.site_a)}\n{project.site_label(link.site_b)}\n"
            f"{self._arrangement(key)}\n{mhz(row.tx_a_hz)}\n{mhz(row.tx_b_hz)}\n{row.agreed}\n{row.notes}\n"
            f"{GRADE_WORDS[self._level(key)]}\n{self._verdict(key)}\n{status_word(row.status)}\n"
            f"{row.call_sign_a}\n{row.call_sign_b}\n{row.antenna_a}\n{row.antenna_b}\n{row.system}"
        )

    def is_reference(self, key: int) -> bool:
        return self._link(key).layer is not None

    def is_withdrawn(self, key: int) -> bool:
        return self._row(key).is_withdrawn

    def new_row(self) -> int:
        project = self.bench.project
        return project.put(Assignment(new_id(), operations.add_link(project).id)).id

    def delete(self, keys: Sequence[int]) -> None:
        self.editing.delete_assignments(keys)

    def activate(self, key: int) -> None:
        self.bench.select(Selection((key,)))
        self.editing.edit_link()

    def _row(self, key: int) -> Assignment:
        return self.bench.checker.project.assignments[key]

    def _link(self, key: int) -> Link:
        return self.bench.checker.project.links[self._row(key).link]

    def _fit(self, key: int) -> Fit:
        return self.bench.checker.survey.fit(self._row(key))

    def _update(self, key: int, **values: object) -> None:
        self.bench.project.update(self._row(key), **values)

    def _set_field(self, field: str, column: str, key: int, text: str) -> None:
        self._update(key, **{field: PARSERS[column](text)})

    def _text_column(self, title: str, width: int, field: str) -> Column[int]:
        def text(key: int) -> str:
            return str(getattr(self._row(key), field))

        return Column(title, width, text, partial(self._set_field, field, field), tip=text)

    def _frequency_column(self, end: End) -> Column[int]:
        def hz(key: int) -> Any:
            return getattr(self._row(key), f"tx_{end}_hz")

        write = partial(self._set_field, f"tx_{end}_hz", f"tx_{end}_mhz")
        about = tr("One frequency is one way; two equal ones are TDD")
        return Column(f"Tx {end.upper()}, MHz", 10, lambda key: mhz(hz(key)), write, hz, help=about)

    def _link_column(self, title: str, width: int, field: str, choices: Callable[[int], list[Choice]]) -> Column[int]:
        def write(key: int, text: str) -> None:
            self.bench.project.update(self._link(key), **{field: PARSERS[field](text)})

        return Column(
            title, width, lambda key: getattr(self._link(key), field), write, choices=choices, fields=(field,)
        )

    def _set_name(self, key: int, text: str) -> None:
        operations.set_link_name(self.bench.project, self._row(key), parse_text(text))

    def _level(self, key: int) -> Grade:
        return self.bench.checker.grade(key)

    def _verdict(self, key: int) -> str:
        level = self._level(key)
        if level in (Grade.PASS, Grade.NOT_CHECKED, Grade.WITHDRAWN):
            return GRADE_WORDS[level]
        findings = self.bench.checker.findings_of((key,))
        failed = (finding for finding in findings if finding.level is not Level.NOT_CHECKED)
        return ", ".join(dict.fromkeys(map(_brief, failed)))

    def _findings(self, key: int) -> str:
        findings = self.bench.checker.findings_of((key,))[:5]
        return "\n\n".join(
            f"{GRADE_WORDS[one.grade].capitalize()}, {translated(one.rule)}: {one.message}" for one in findings
        )

    def _set_status(self, key: int, text: str) -> None:
        if (status := parse_status(text)) != self._row(key).status:
            set_status(self.bench.project, [self._row(key)], status, today())

    def _dates(self, key: int) -> str:
        return dates_text(self._row(key))

    def _set_dates(self, key: int, text: str) -> None:
        row = self._row(key)
        if row.status and text.strip()[:1].isdecimal():
            set_status(self.bench.project, [row], row.status, parse_day(text))
        else:
            dates = parse_status_dates(text)
            refuse_early_withdrawal(row.status, dates)
            self._update(key, status_dates=dates)

    def _site(self, end: End, key: int) -> str:
        return self.bench.checker.project.site_label(self._link(key).site(end))

    def _sites(self, _key: int) -> list[Choice]:
        return pickers.site_choices(self.bench)

    def _set_site(self, end: End, key: int, text: str) -> None:
        operations.set_site(self.bench.project, self._link(key), end, parse_text(text))

    def _arrangement(self, key: int) -> str:
        return self._row(key).arrangement or self._fit(key).arrangement_id

    def _best_fit(self, key: int) -> str:
        return _BEST_FIT if not self._row(key).arrangement and self._fit(key).arrangement_id else ""

    def _arrangements(self, _key: int) -> list[Choice]:
        return [*pickers.arrangement_choices(self.bench), Choice("", tr("whichever fits best"))]

    def _set_arrangement(self, key: int, text: str) -> None:
        """The frequencies stay: they are the truth, and are flagged if they do not fit."""
        if name := parse_text(text):
            self.bench.project.put(
                operations.with_arrangement(self._row(key), self._fit(key), self.bench.catalogue.get(name))
            )
        elif self._row(key).arrangement:
            self._update(key, arrangement="", width_hz=self._fit(key).width_hz)

    def _channel(self, key: int) -> str:
        return self._fit(key).channel_name

    def _channel_number(self, key: int) -> float | None:
        fit = self._fit(key)
        channel = fit.carriers[0].channel if fit.channel_name else None
        return channel.number + fit.channel_name.endswith("'") / 2 if channel else None

    def _channels(self, key: int) -> list[Choice]:
        fit = self._fit(key)
        project = self.bench.project
        if fit.arrangement is None:
            return []
        with project.drafting(""):
            return pickers.channel_choices(
                self.bench, project.assignments[key], fit.arrangement, operations.mode_of(fit)
            )

    def _set_channel(self, key: int, text: str) -> None:
        fit = self._fit(key)
        if not text.strip():
            if fit.channel_name:
                self._update(key, arrangement=fit.arrangement_id, tx_a_hz=None, tx_b_hz=None)
        elif fit.arrangement is None:
            raise InputError(tr("a channel needs an arrangement; choose that first"))
        else:
            self.bench.project.put(
                operations.tuned(self._row(key), fit, fit.arrangement, fit.arrangement.channel(text))
            )

    def _width(self, key: int) -> int | None:
        return int(self._assumed_width(key).value or 0) or self._fit(key).width_hz

    def _assumed_width(self, key: int) -> StandIn:
        """The project's assumption comes before the width of an arrangement that the row does not name."""
        row = self._row(key)
        if row.width_hz or not self.bench.project.assumptions or (row.arrangement and self._fit(key).width_hz):
            return StandIn(None)
        return stand_in(self.bench.project, row, "width_hz", working_hz(self._fit(key)))

    def _width_assumed(self, key: int) -> str:
        if reason := self._assumed_width(key).reason:
            return reason
        return tr("Assumed: no width is given, so this is the channel's.") if self._fit(key).width_assumed else ""

    def _set_width(self, key: int, text: str) -> None:
        width_hz = PARSERS["width_mhz"](text)
        fit = self._fit(key)
        if not (fit.named and width_hz == fit.width_hz):
            self._update(key, width_hz=width_hz)

    def _polarisation(self, key: int) -> str:
        return polarisation_text(self._row(key), self._fit(key))

    def _set_locked(self, key: int, text: str) -> None:
        self._update(key, locked=bool(PARSERS["locked"](text)))

    def _set_polarisation(self, key: int, text: str) -> None:
        pol_a, slash, pol_b = text.replace("?", "").partition("/")
        self._update(key, pol_a=PARSERS["pol_a"](pol_a), pol_b=PARSERS["pol_b"](pol_b if slash else pol_a))
