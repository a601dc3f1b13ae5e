"""Settles what follows from one row alone, such as its frequencies from its channel, and remarks on doubts."""

import re
from functools import cache, partial

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.fitting import Fitter
from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.link_table.link_columns import (
    Values,
    keep_as_text,
)
from fwsgui.files.link_table.repeater_columns import take_repeaters
from fwsgui.files.link_table.site_finder import spots_of
from fwsgui.files.link_table.withdrawals import undo_doubtful_withdrawal
from fwsgui.language import tr
from fwsgui.network.jurisdictions import Jurisdictions
from fwsgui.network.operations import frequencies
from fwsgui.network.plausibility import PATH_KM
from fwsgui.network.project import Project
from fwsgui.network.stations import names_an_antenna, system_named
from fwsgui.radio.geometry import chord_m

_MOST_LONG_PATHS = 100
"""More remarks than this would say nothing new."""
_CHANNEL = re.compile(
    r"(?:(?:ch|chan|channel|canal|canale|kanal|no|n|#)\.?\s*)?(?P<name>\d+['’′´]?)"
    r"\s*(?:l|lo|low|[/-]\s*(?P<partner>\d+['’′´]?))?",
    re.IGNORECASE,
)


class RowSettler:
    """Settles the rows of one file in turn. It remembers its remarks, so as not to repeat them on every row."""

    def __init__(self, project: Project, fitter: Fitter, report: ImportReport) -> None:
        self.project = project
        self.fitter = fitter
        self.report = report
        self.jurisdictions = Jurisdictions(project, fitter.catalogue)
        self.names_an_antenna = cache(partial(names_an_antenna, project))
        self.unread_columns: set[str] = set()
        self.long_paths = 0

    def settle(self, line: int, values: Values) -> None:
        """Complete `values` in place. Raises InputError if the row cannot be used."""
        self._settle_frequencies(line, values)
        self._settle_polarisation(line, values)
        if ("lat_a" in values) != ("lon_a" in values) or ("lat_b" in values) != ("lon_b" in values):
            self._remark(line, tr("an end has only one of latitude and longitude, so it has no position"))
        if "lat_a" in values and "lat_b" in values and "regulator" not in values and self.long_paths < _MOST_LONG_PATHS:
            self._remark_on_length(line, values)
        if "system" in values and not system_named(self.project, values["system"]):
            self._remark(
                line, tr("there is no system {system}, so it supplies nothing", system=quoted(values["system"]))
            )
        if "regulator" not in values:  # a licensed antenna's model needs no pattern, since a standard holds for it
            self._remark_on_antennas(line, values)
        if doubt := undo_doubtful_withdrawal(values):
            self._remark(line, doubt)
        if "unread" in values:
            if "regulator" in values:  # a register has words of its own for a licence's status
                values["unread"].pop("status", None)
            self._remark_on_unread(line, values["unread"])
        if "repeater_count" in values:
            values["repeaters"] = take_repeaters(values, values.pop("repeater_count"))

    def _remark_on_length(self, line: int, values: Values) -> None:
        """A sign that is missing on one row shows as a path of thousands of kilometres."""
        degrees = abs(values["lat_a"] - values["lat_b"]) + abs(values.get("lon_a", 0) - values.get("lon_b", 0))
        a, b = (spot.position for spot in spots_of(values)) if degrees > 1 else (None, None)
        if a and b and (km := chord_m(a, b) / 1000) > PATH_KM[1]:
            self.long_paths += 1
            self._remark(line, tr("as read, the two ends are {km:,.0f} km apart", km=km))

    def _remark_on_antennas(self, line: int, values: Values) -> None:
        for name in {values[column] for column in ("antenna_a", "antenna_b") if column in values}:
            if not self.names_an_antenna(name):
                self._remark(
                    line,
                    tr("there is no pattern {name} yet, so the envelope for its gain stands in", name=quoted(name)),
                )

    def _remark_on_unread(self, line: int, causes: dict[str, str]) -> None:
        """Remark once for each column, since a table that means something else by a header does so on every row."""
        for column, cause in causes.items():
            if column not in self.unread_columns:
                self.unread_columns.add(column)
                remark = tr("{cause}. Such cells are kept as text, and supply nothing", cause=cause)
                self.report.remarks.append(InputError(remark, place=at_line(line, column)))

    def _remark(self, line: int, cause: str) -> None:
        self.report.remarks.append(InputError(cause, place=at_line(line)))

    def _settle_frequencies(self, line: int, values: Values) -> None:
        """Give a row with only a channel its frequencies. Where it has both, the frequencies count."""
        name, channel = values.get("arrangement", ""), values.get("channel")
        arrangement = self.fitter.catalogue.find(name)
        sent = values.get("tx_a_mhz"), values.get("tx_b_mhz")
        if arrangement:
            values["arrangement"] = arrangement.id
        if sent == (None, None):
            if channel and not name:
                raise InputError(
                    tr("channel {channel} needs an arrangement or a frequency", channel=quoted(channel)),
                    place="channel",
                )
            if channel:
                with located(place="arrangement"):
                    arrangement = self.fitter.catalogue.get(name)
                with located(place="channel"):
                    values["tx_a_mhz"], values["tx_b_mhz"] = frequencies(_channel(arrangement, channel), "fdd")
            return
        if channel and arrangement:
            try:
                agrees = (
                    _channel(arrangement, channel).name == self.fitter.fit(arrangement.id, *sent, None).channel_name
                )
            except InputError:
                agrees = False
            if not agrees:
                self._remark(
                    line,
                    tr(
                        "channel {channel} disagrees with the frequencies, which are what counts",
                        channel=quoted(channel),
                    ),
                )
        elif channel:
            keep_as_text(values, "stated_channel", channel)
        # An export marks what it took from the best fit. Untouched, that goes back to being an assumption.
        if assumed := values.get("assumed", "").split():
            width_hz = None if "width_mhz" in assumed else values.get("width_mhz")
            a, b = (spot.position for spot in spots_of(values))
            best = self.fitter.fit("", *sent, width_hz, self.jurisdictions.at(a, b, values.get("regulator", "")))
            if arrangement and best.arrangement is arrangement and best.width_hz == values.get("width_mhz"):
                values["arrangement"], values["width_mhz"] = "", width_hz

    def _settle_polarisation(self, line: int, values: Values) -> None:
        if both := values.get("polarisation"):
            ends = [values.setdefault(column, both) for column in ("pol_a", "pol_b")]
            if ends != [both, both]:
                self._remark(line, tr("polarisation disagrees with pol_a or pol_b, which are what counts"))


def _channel(arrangement: Arrangement, text: str) -> Channel:
    """Find a channel by its name, or as tables write it: Ch 3, 3/3' with end A's first, or 3L for the lower half."""
    try:
        return arrangement.channel(text)
    except InputError:
        if not (found := _CHANNEL.fullmatch(text)):
            raise
    channel = arrangement.channel(found["name"])
    if found["partner"] and arrangement.channel(found["partner"]).name != channel.partner:
        raise InputError(tr("the channels {text} are not partners; give their frequencies", text=quoted(text)))
    return channel
