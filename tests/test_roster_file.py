import pytest

from app.db.tables import Course
from app.formats.progress import Progress
from app.rules.problems import Refusal
from app.services.sheets.roster_import import import_roster
from tests.support.commands import gradegraph
from tests.support.sheets import as_csv, as_xlsx

HEADER = ["Name", "Login", "Role", "Section", "Group", "Labels"]
PLACES = "name enrollments { type section { name } } groups { name }"


async def load(server, *rows, header=HEADER):
    async with server.changing() as change:
        content = as_csv([header, *rows]).encode()
        await import_roster(change, await change.db.first(Course), content, Progress())
    return [str(warning) for warning in change.report.warnings]


async def test_listed_people_are_added_or_moved_and_others_stay(server, school):
    work = await school.assign()
    warnings = await load(
        server,
        ["Amy Ames", "AMY@ART-1", "", " south", "larks", "Extra time; Athlete"],
        ["Zoë", "zoe", "Student", "West", "Wrens", "extra time"],
        ["", "away@ART-1", "student", "South"],
    )
    assert await school.prof.value("User", school["amy"], PLACES) == {
        "name": "Amy Ames",
        "enrollments": [{"type": "StudentEnrollment", "section": "South"}],
        "groups": ["Larks"],
    }
    assert len(await school.prof.value("User", school["bo"], "enrollments { id }")) == 2
    ask = "studentLabelsConnection { nodes { studentsConnection { nodes { name } } } }"
    assert await school.prof.value("Course", school.id, ask) == [["Amy Ames", "Zoë"], ["Amy Ames"]]
    ask = 'submissionsConnection(filter: {includeUnsubmitted: true, userSearch: "Zoë"}) { nodes { attempt } }'
    assert await school.prof.value("Assignment", work, ask) == [0]
    assert warnings == ["Row 4: Their enrollment is not active, and was left as it is."]


async def test_an_observer_and_a_limited_ta(server, school):
    rows = ["Dad", "dad", "Observer", "cy@ART-1", ""], ["", "aide@ART-1", "TA", "", "South"]
    await load(server, *rows, header=["name", "login", "role", "observes", "section"])
    ask = "enrollmentsConnection(filter: {types: [ObserverEnrollment]}) { nodes { associatedUser { name } } }"
    assert await school.prof.value("Course", school.id, ask) == ["amy", "cy"]
    assert await school.aide.value(
        "Course", school.id, "sectionsConnection { nodes { name } }"
    ) == ["South"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["Ed", "ed", "Boss", "North"], "not a role"),
        (["Ed", "", "", "North"], "login is blank"),
        (["", "ed", "", "North"], "needs a name"),
        (["Ed", "ed", "", ""], "several sections"),
        (["Other", "fine", "", "North"], "another name"),
        (["", "fine", "", "South", "Larks"], "another group"),
        (["Ed", "ed", "TA", "North", "Owls"], "Only a student"),
        (["Doe", "Ed", "ed", "", "North", "", "x"], "more cells"),
    ],
)
async def test_a_bad_row_is_named_and_nothing_is_written(server, school, row, cause):
    with pytest.raises(Refusal, match=f"Row 3: .*{cause}"):
        await load(server, ["Fine", "fine", "", "East", "Owls"], row)
    assert await school.prof.value(
        "Course", school.id, "sectionsConnection { nodes { name } }"
    ) == ["North", "South"]


def test_a_course_from_tables_alone(unmigrated, tmp_path):
    def run(*words):
        return gradegraph(*words, database=unmigrated)

    roster, rubrics = tmp_path / "class.xlsx", tmp_path / "rubrics.csv"
    roster.write_bytes(as_xlsx([HEADER, ["Zoë", 20301, None, "Lab"], ["Prof", "prof", "Teacher"]]))
    assert "There is none yet" in run("import", "roster", roster).stderr
    assert (
        "users: 2 created"
        in run("import", "roster", roster, "--course", "ART", "--create", "UTC").stdout
    )
    assert "In all: 0 created, 0 updated, 5 unchanged" in run("import", "roster", roster).stdout

    rubrics.write_text(
        "Rubric Name;Criteria Name;Rating Name;Rating Points\nÉté;x;ok;1,5\nB;y;ok;?", "cp1252"
    )
    result = run("import", "rubrics", rubrics)
    assert (result.returncode, "Row 3: '?' is not a number" in result.stderr) == (1, True)
    assert run("export", "--rubrics", "-o", rubrics).returncode == 0
    assert rubrics.read_text("utf-8-sig").splitlines()[1] == "Été,x,,false,ok,,1.5"


@pytest.mark.parametrize("command", [["roster"], ["rubrics"], ["marks", "--assignment", "Essay"]])
def test_a_course_that_does_not_exist_says_how_to_create_it(location, tmp_path, command):
    rubrics = "Rubric Name,Criteria Name,Rating Name,Rating Points\nEssay,Claim,Good,5\n"
    (file := tmp_path / "table.csv").write_text(
        rubrics if command == ["rubrics"] else "login,name\namy,Amy\n"
    )
    result = gradegraph("import", *command, file, "--course", "ART 2", database=location)
    assert result.returncode == 1
    assert "import roster FILE --course 'ART 2' --create TIME_ZONE" in result.stderr
