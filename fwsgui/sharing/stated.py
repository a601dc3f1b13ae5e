"""The inputs that a user gave a study, as against the examples that stand in for the rest."""

from msgspec.structs import replace

from fwsgui.network.parameters import Values
from fwsgui.network.records import Study
from fwsgui.sharing.result import Kind

_STATED_ONLY = "stated_only"
"""Among a study's values, it shows that no default is saved with them. A study without it holds its defaults too."""
_FORMER_DEFAULTS = {"altitude_m": 0, "fade_margin_db": 30}


def with_stated(study: Study, values: Values) -> Study:
    """Returns the study with just these inputs."""
    return replace(study, values=(*values.items(), (_STATED_ONLY, 1)))


def stated_values(study: Study, kind: Kind) -> dict[str, float]:
    """Returns the inputs that the user gave. In a study saved with its defaults, those that differ from them."""
    values = dict(study.values)
    if values.pop(_STATED_ONLY, None):
        return values
    examples = _FORMER_DEFAULTS | {one.name: one.default for one in kind.parameters if one.name in kind.examples}
    return {name: value for name, value in values.items() if value != examples.get(name)}
