"""The job `suggest`: the channels and polarisations that the rules allow a link, ranked by the judge."""

from collections import Counter
from collections.abc import Sequence

from fwsgui.errors import InputError, located, quoted
from fwsgui.jobs.analysis import open_analysis, tell_method
from fwsgui.jobs.inputs import Inputs
from fwsgui.jobs.opening import link_named
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.planning.finder import rank
from fwsgui.planning.permitted import arrangements_for, with_rules
from fwsgui.reports.options import option_row
from fwsgui.reports.rows import OptionRow
from fwsgui.rules.checker import Checker


def suggest(inputs: Inputs, link_name: str, arrangement_ids: Sequence[str] = ()) -> list[OptionRow]:
    """Best first. It ranks for the link's first assignment that has no frequency, or else for its first."""
    with collector_paused():
        project, catalogue, analysis = open_analysis(inputs)
        checker = Checker(project, catalogue)
    with located(inputs.file):
        link = link_named(project, link_name)
        rows = project.live_assignments_of(link.id) or project.assignments_of(link.id)
        row = next((row for row in rows if not (row.tx_a_hz or row.tx_b_hz)), rows[0])
        arrangements = list(map(catalogue.get, arrangement_ids)) or arrangements_for(checker.survey, row)
        if not arrangements:
            raise InputError(tr("{name} is in no arrangement; give one with --arrangement", name=quoted(link.name)))
        options = with_rules(checker, rank(analysis, row, arrangements))
    tell_method(inputs, analysis.net.method)
    if left_out := Counter(rule for option in options for rule in option.forbidden[:1]):
        inputs.tell(
            tr("left out by the rules: ")
            + ", ".join(tr("{count} for {rule}", count=count, rule=rule) for rule, count in left_out.items())
        )
    return [option_row(option) for option in options if not option.forbidden]
