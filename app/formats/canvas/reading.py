"""One look at Canvas, at all of a course or at a part, in the form that a sync compares."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from zoneinfo import ZoneInfo

from app.formats.bundle import Bundle, parse_bundle
from app.formats.bundle import assignments as work
from app.formats.bundle.grading import Submission
from app.formats.bundle.rubrics import RubricAssessment
from app.formats.canvas.bundling import Coursework, TokenHolder
from app.formats.canvas.fetching import CourseReader
from app.formats.canvas.tags import is_for_tag
from app.formats.canvas.values import id_of
from app.rules.assignments.overrides import Override, read_dates
from app.rules.problems import Report
from app.rules.sync.override_writes import CanvasOverride
from app.rules.sync.values import OverrideValue
from app.rules.text import counted
from app.rules.values import JsonObject
from app.rules.vocabulary import AssessmentType, Target

_ROSTER = ("users", "enrollments", "sections", "groups", "group_categories")


@dataclass(frozen=True)
class Reading:
    bundle: Bundle
    coursework: Coursework
    holder: TokenHolder
    user_ids: frozenset[str]  # everyone whom Canvas shows in the course
    whole_assignment_ids: frozenset[str]  # those whose submissions were all read

    @classmethod
    def of(
        cls,
        reader: CourseReader,
        coursework: Coursework,
        submissions: Sequence[JsonObject] = (),
        whole_assignment_ids: Iterable[str] = (),
        *,
        with_roster: Report | None = None,
    ) -> "Reading":
        """A first look has the roster, and a report for its warnings. Later ones would repeat them."""
        report = with_roster or Report()
        document = reader.bundle(coursework, submissions, report)
        kept = {k: each for k, each in document.items() if with_roster or k not in _ROSTER}
        bundle, whole = parse_bundle(kept, report), frozenset(whole_assignment_ids)
        return cls(bundle, coursework, reader.holder, reader.user_ids, whole)

    @property
    def is_partial(self) -> bool:
        return self.holder.section_ids is not None

    @cached_property
    def assignments(self) -> Mapping[str, work.Assignment]:
        return {each.id: each for each in self.bundle.assignments or ()}

    @cached_property
    def answers(self) -> Mapping[str, JsonObject]:
        """Each assignment as Canvas gave it."""
        return {id_of(each): each for each in self.coursework.assignments}

    @cached_property
    def submissions(self) -> Mapping[str, list[Submission]]:
        """By assignment."""
        found: dict[str, list[Submission]] = {}
        for each in self.bundle.submissions or ():
            found.setdefault(each.assignment_id, []).append(each)
        return found

    @cached_property
    def gradings(self) -> Mapping[str, RubricAssessment]:
        """The graders' marks, by submission."""
        listed = (each for rubric in self.bundle.rubrics or () for each in rubric.assessments or ())
        embedded = (each for a in self.assignments.values() for each in a.rubric_assessments or ())
        return {
            each.artifact_id: each
            for each in (*listed, *embedded)
            if each.artifact_type == "Submission" and each.assessment_type is AssessmentType.GRADING
        }

    def own_overrides(self, assignment_id: str, zone: ZoneInfo) -> list[CanvasOverride]:
        return [*own_overrides(self.answers[assignment_id]["overrides"], zone)]


def own_overrides(answers: Sequence[JsonObject], zone: ZoneInfo) -> Iterator[CanvasOverride]:
    """Those that we may edit. A module's is shared with other assignments."""
    for answer in answers:
        item = work.Override.model_validate(answer)
        if item.context_module_id or is_for_tag(answer) or not (targets := item.named_targets()):
            continue
        target, ids = (
            targets[0],
            item.student_ids or [item.group_id or item.course_section_id or ""],
        )
        override = Override(
            *(0, 0, 0, target),
            title=item.title if (item.title or "").strip() else counted(len(ids), "student"),
            unassign_item=item.unassign_item,
            dates=read_dates(item.sent_dates(), zone, Report()),
        )
        assignee_ids = frozenset([""] if target is Target.COURSE else ids)
        yield CanvasOverride(item.id, target, assignee_ids, OverrideValue.of(override))
