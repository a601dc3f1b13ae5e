"""What a study ends in."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fwsgui.language import cited, tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.progress import Progress
from fwsgui.radio.chart import Chart
from fwsgui.rules.finding import Level
from fwsgui.sharing.receivers import HEIGHTS, Case, Receiver, Scope


class Outcome(NamedTuple):
    """One receiver with one antenna. With no margin, it was not checked, and `working` says why."""

    receiver: Receiver
    case: Case | None
    margin_db: float | None
    figures: tuple[float, ...]
    """The named tuple of its kind of study, whose fields are `Result.columns`. Empty if there is no margin."""
    working: str
    doubt: str = ""
    """What keeps a positive margin from being a pass."""
    is_at_far_end: bool = False
    """Whether the margin is that of a limit on what the far end radiates."""

    @property
    def verdict(self) -> str:
        if self.margin_db is not None and self.margin_db < 0:
            return "fail"
        is_sure = self.margin_db is not None and self.margin_db >= 0 and not self.doubt
        return "pass" if is_sure else "not-checked"

    @property
    def where(self) -> str:
        station = self.receiver.station
        label = station.far.label if self.is_at_far_end else station.label
        return label + tr(", with the {label}", label=self.case.label) if self.case else label

    def doubted(self, doubt: str) -> "Outcome":
        """Returns it with this doubt. A failure stands whatever is in doubt, and is returned as it is."""
        if not doubt or self.margin_db is None or self.margin_db < 0:
            return self
        working = tr("{working}. Not checked: {doubt}", working=self.working, doubt=doubt)
        return self._replace(doubt=self.doubt or doubt, working=working)


def unchecked(receiver: Receiver, missing: str = "") -> Outcome:
    """Returns the outcome of a receiver that lacks something."""
    return Outcome(receiver, None, None, (), tr("It has no {missing}.", missing=missing or receiver.missing))


@dataclass
class Result:
    """A study's outcomes and charts, with the method and the assumptions behind them."""

    columns: tuple[str, ...]
    """The names of each outcome's figures."""
    method: str
    assumptions: list[str]
    outcomes: list[Outcome] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    inputs: str = ""
    idle_inputs: Collection[str] = ()
    """The inputs that have no effect on it."""
    examples: Sequence[Parameter] = ()
    """The inputs that were not given, and for which an example stands."""

    @property
    def worst(self) -> Outcome | None:
        """The outcome with the least margin."""
        return min(
            (one for one in self.outcomes if one.margin_db is not None),
            key=lambda one: one.margin_db or 0,
            default=None,
        )

    @property
    def level(self) -> Level:
        verdicts = {one.verdict for one in self.outcomes}
        if "fail" in verdicts:
            return Level.ERROR
        return Level.PASS if verdicts == {"pass"} else Level.NOT_CHECKED

    @property
    def on_examples(self) -> str:
        """A clause that names the examples that it rests on, or nothing."""
        names = ", ".join(parameter.words for parameter in self.examples)
        return names and tr("it rests on example figures ({names})", names=names)

    @property
    def headline(self) -> str:
        """The verdict in a sentence."""
        worst = self.worst
        if worst is None or worst.margin_db is None:
            if self.outcomes:
                return tr("Not checked: {working}", working=self.outcomes[0].working)
            return tr("Not checked: no receiver is in the frequency range.")
        margin = f"{abs(worst.margin_db):.1f} dB"
        if math.isinf(worst.margin_db):
            margin = tr("any margin: nothing reaches it")
        if worst.doubt:
            text = tr(
                "Not checked: {doubt}. It would pass by {margin} at {where}.",
                doubt=worst.doubt,
                margin=margin,
                where=worst.where,
            )
            skipped = {one.receiver for one in self.outcomes if one.margin_db is None}
        else:
            skipped = {one.receiver for one in self.outcomes if one.verdict == "not-checked"}
            if worst.margin_db >= 0:
                start = tr("Those checked pass by") if skipped else tr("Passes by")
            else:
                start = tr("On example figures, it fails by") if self.examples else tr("Fails by")
            text = tr("{start} {margin} at {where}.", start=start, margin=margin, where=worst.where)
        if skipped:
            text += tr(" Not checked: {skipped:,}.", skipped=len(skipped))
        return text

    def all_assumptions(self) -> list[str]:
        """Returns the study's own assumptions, and those of its examples and its receivers."""
        lines = list(self.assumptions)
        if self.examples:
            names = ", ".join(one.words for one in self.examples)
            lines.insert(
                0, tr("These inputs are examples, and no regulatory figures; give your own: {names}.", names=names)
            )
        worst = self.worst
        for one in self.outcomes:
            if worst and one.receiver is worst.receiver and one.case:
                lines.append(
                    tr(
                        "The {label}, is from {clause}; its pattern is the {name}.",
                        label=one.case.label,
                        clause=cited(one.case.source),
                        name=one.case.antenna.name,
                    )
                )
        if assumed := sorted({what for one in self.outcomes for what in one.receiver.assumed}):
            lines.append(tr("Assumed for some receivers: {assumed}.", assumed=", ".join(assumed)))
        if HEIGHTS in assumed:
            lines.append(
                tr("Where a ground or a height is unknown, the beam is tilted as near the source as it could be.")
            )
        return lines


class Kind(NamedTuple):
    """A kind of study. Its parameters make its form, its `--set` names and its range checks."""

    title: str
    parameters: Sequence[Parameter]
    run: Callable[[Scope, Values, Progress], Result]
    examples: Collection[str] = ()
    """The inputs whose defaults are only examples. Nothing passes on them."""
    levels: Collection[str] = ()
    """Those of them that set the interferer's level. A failure on them says nothing of a link."""
