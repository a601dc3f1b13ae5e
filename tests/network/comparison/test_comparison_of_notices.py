import pytest
from msgspec.structs import replace

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.files.link_table.link_export import left_out
from fwsgui.files.verification import verify
from fwsgui.network.comparison.differences import differences, take, with_changes_since
from fwsgui.network.comparison.matching import aligned
from fwsgui.network.project import Project
from fwsgui.network.records import Consultation, Notice, new_id
from fwsgui.network.stations import at_other_end
from fwsgui.reports.comparison import Describer
from tests.coordination.test_major_change import ROW
from tests.helpers import checked, record_baseline

FITTER = Fitter(builtin_catalogue())


def noticed(row=ROW):
    survey = checked(row).survey
    project, link = survey.project, survey.project.link_named("L").id
    record_baseline(project, survey, link, "2026-01-05")
    notice = project.put(Notice(new_id(), "N-1", "2026-01-05", (link,)))
    for party in ("North", "South"):
        project.put(Consultation(new_id(), notice.id, "operator", party, sent="2026-01-06"))
    return project


def party(project, name):
    return next(one for one in project.consultations.values() if one.party == name)


def answers(project):
    return [one.answer for one in project.consultations.values()]


def test_projects_made_apart_match_by_names():
    ours, other = noticed(), noticed({at_other_end(key): cell for key, cell in ROW.items()})
    assert differences(ours, aligned(ours, other, FITTER)) == []


def test_each_copys_answers_are_kept():
    ours = noticed()
    base, theirs = Project(ours.records()), Project(ours.records())
    ours.update(party(ours, "North"), answer="objected", answered="2026-01-20", note="too close")
    theirs.update(party(theirs, "North"), received="2026-01-08", answer="silent")
    theirs.update(party(theirs, "South"), answer="agreed")
    found = differences(ours, theirs)
    words = Describer(ours, theirs, FITTER)
    assert [(words.what(one), words.name(one), words.major(one)) for one in found] == [
        ("consultation", "N-1: North", None),
        ("consultation", "N-1: South", None),
    ]
    assert words.brief(found[1], theirs=True) == "Answer: agreed"
    assert party(with_changes_since(base, ours, theirs), "North").note == "too close"
    take(ours, theirs, found)
    assert answers(ours) == ["objected", "agreed"]
    assert (party(ours, "North").received, party(ours, "North").answered) == ("2026-01-08", "2026-01-20")
    take(ours, theirs, differences(ours, theirs), erasing=True)
    assert differences(ours, theirs) == []


def test_an_answer_brings_its_notices_under_our_ids():
    ours, other = checked(ROW).project, noticed()
    (first,) = other.notices.values()
    second = other.put(replace(first, id=new_id(), name="N-2", kind="revision", previous=first.id))
    other.put(Consultation(new_id(), second.id, "country", "MEX", answer="agreed"))
    theirs = aligned(ours, other, FITTER)
    found = differences(ours, theirs)
    rows = list(Describer(ours, theirs, FITTER).table(found))[1:]
    assert [row[2] for row in rows] == ["N-1", "N-2", "N-1: North", "N-1: South", "N-2: Mexico", "L"]
    take(ours, theirs, [found[4], found[5]])
    verify(ours)
    assert differences(ours, theirs) == []
    assert {notice.links for notice in ours.notices.values()} == {tuple(ours.links)} == {tuple(ours.baselines)}


def test_a_notice_is_erased_only_on_purpose_and_with_its_parties():
    ours = noticed()
    theirs = aligned(ours, checked(ROW).project, FITTER)
    take(ours, theirs, found := differences(ours, theirs))
    assert len(ours.consultations) == 2
    take(ours, theirs, found[:1], erasing=True)
    assert not (ours.notices or ours.consultations)


def test_a_new_link_brings_its_baseline_and_the_title_block_is_compared():
    ours, theirs = Project(), noticed()
    theirs.update(theirs.title_block, address="1 High St", notice_days=20)
    found = differences(ours, theirs)
    assert "Address: 1 High St" in Describer(ours, theirs, FITTER).brief(found[1], theirs=True)
    take(ours, theirs, found[:1])
    assert ours.baselines == theirs.baselines
    assert len(left_out(theirs)) == 4


@pytest.mark.parametrize(
    ("table", "values"),
    [
        ("consultations", {"notice": 7}),
        ("consultations", {"received": "2026-02-30"}),
        ("notices", {"previous": 7}),
        ("notices", {"wanted_by": "20260105"}),
        ("notices", {"days": 0}),
        ("title_blocks", {"notice_days": 366}),
        ("baselines", {"date": "soon"}),
    ],
)
def test_an_impossible_record_is_refused(table, values):
    project = noticed()
    project.update(next(iter(project.notices.values())), links=(7,))
    verify(project)
    project.update(next(iter(getattr(project, table).values())), **values)
    with pytest.raises(ValueError, match=r"\w"):
        verify(project)
