"""The catalogue that a project is judged by, and the copies of users' plans that travel with it."""

from collections.abc import Iterable

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.catalogue import Catalogue, builtin_catalogue
from fwsgui.bands.plan_file import Plan
from fwsgui.errors import InputError
from fwsgui.network.project import Project
from fwsgui.network.records import OwnPlan, new_id


def catalogue_for(project: Project, library: Iterable[Plan] = ()) -> Catalogue:
    """Gather the product's plans, then the project's own, then those of the library that clash with neither."""
    catalogue = builtin_catalogue()
    for key in sorted(project.plans):
        catalogue = catalogue.with_plan(project.plans[key].name, project.plans[key].text)
    for plan in library:
        try:
            catalogue = catalogue.with_plan(plan.name, plan.text)
        except InputError:
            continue  # The library was valid alone, so the project has these ids already, and its copy governs.
    return catalogue.without(project.settings.families_off)


def missing_copies(project: Project, catalogue: Catalogue, used: Iterable[Arrangement]) -> list[OwnPlan]:
    """Return copies of the library plans that `used` depends on, and that the project does not yet carry."""
    needed = {catalogue.plan_of(arrangement) for arrangement in used if arrangement.own}
    needed.update(plan for plan in catalogue.own_plans if plan.limits or plan.closures)
    for plan in reversed(catalogue.plans):
        if plan in needed:
            needed.update(earlier for earlier in catalogue.plans if plan.builds_on(earlier))
    carried = {plan.text for plan in project.plans.values()}
    own = [plan for plan in catalogue.own_plans if plan in needed]
    return [OwnPlan(new_id(), plan.name, plan.text) for plan in own if plan.text not in carried]
