"""Each student's submission, with its grade, its marks and its comments."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Self

from app.db.columns import Condition
from app.db.rows import edit
from app.db.tables import Assignment, SubmissionComment, User
from app.formats.canvas.reading import Reading
from app.rules.assignments.precedence import Schedule
from app.rules.grading.marks import load_marks
from app.rules.problems import Report
from app.rules.sync import holds
from app.rules.sync.fields import WHOLE, copied, differing, field_of, split_name
from app.rules.sync.holds import Holds
from app.rules.sync.merge import Merged, SyncState
from app.rules.sync.recognition import comment_distance, pair_up
from app.rules.sync.values import Key, Work, WorkField, criterion_in
from app.rules.sync.wording import Phrase, field_name
from app.rules.sync.work import (
    FEEDBACK,
    WorkTerms,
    merge_work,
    on_terms,
    stranded_marks,
    with_comments,
    within,
    work_value,
)
from app.services.anonymity import anonymized
from app.services.change import Change
from app.services.grouping import grouped
from app.services.imports.feedback import Listed, comments_from
from app.services.imports.rubric_assessments import marking_from
from app.services.imports.run import BundleImport, each
from app.services.imports.submissions import submission_from
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.base import Part
from app.services.sync.parts.work_rows import WorkRows
from app.services.sync.parts.work_store import CanvasWork, Taking, store_work


class WorkPart(Part[Work]):
    noun = "submission"

    def __init__(self, course: LinkedCourse, rows: WorkRows) -> None:
        super().__init__(course, rows.states)
        self.rows = rows
        course.work_states.append(rows.states)
        self.anonymous_ids: set[int] = set()  # the assignments whose students must not be named
        self._terms = {id: self._terms_of(id) for id in {key.parent_id for key in self.all_keys()}}
        self._values: dict[Key, Work] = {}
        self._teams = grouped(self.all_keys(), self._team_of)
        self._in_canvas: dict[Key, CanvasWork] = {}
        self._run: BundleImport | None = None
        self.accepted: set[Key] = set()  # those whose writes Canvas has just said yes to

    @classmethod
    async def load(cls, course: LinkedCourse, *chosen: Condition) -> Self:
        self = cls(course, await WorkRows.load(course, *chosen))
        self.anonymous_ids = await anonymized(
            course.db, map(course.assignments.__getitem__, self._terms)
        )
        return self

    def _terms_of(self, id: int) -> WorkTerms:
        course, use = self.course, self.course.use_states[Key(id)].canvas
        association = course.associations.get(id)
        return WorkTerms(
            scale=course.scales.of(course.id, course.assignments[id]),
            post_manually=course.assignments[id].post_manually,
            association_id=association.id if association else 0,
            criteria=course.criteria_of(id),
            grades_by_rubric=bool(use and use.use_for_grading),
            is_rubric_in_step=course.is_rubric_in_step(id),
        )

    def terms(self, key: Key) -> WorkTerms:
        return self._terms[key.parent_id]

    def all_keys(self) -> Iterable[Key]:
        return self.rows.submissions.keys()

    def here(self, key: Key) -> Work:
        if key not in self._values:
            assessment = self.rows.assessments.get(key)
            marks = load_marks(assessment.marks) if assessment else []
            row, comments = self.rows.submissions[key], self.rows.comments_by_name(key)
            self._values[key] = work_value(row, marks, comments, self.terms(key))
        return self._values[key]

    def state(self, key: Key) -> SyncState[Work]:
        state, terms = self.states[key], self.terms(key)
        return replace(
            state, agreed=on_terms(state.agreed, terms), canvas=on_terms(state.canvas, terms)
        )

    def remember(self, key: Key, state: SyncState[Work], *, is_open: bool = True) -> None:
        """Marks for a rubric or a criterion that is gone here are Canvas's until it has followed."""
        terms, old = self.terms(key), self.states[key]
        if not terms.is_rubric_in_step:
            agreed = copied(stranded_marks(old.agreed, terms), old.agreed, state.agreed)
            canvas = copied(stranded_marks(old.canvas, terms), old.canvas, state.canvas)
            state = replace(state, agreed=agreed, canvas=canvas)
        super().remember(key, state, is_open=is_open)

    def overtaken(self, key: Key, merged: Merged[Work]) -> frozenset[str]:
        """A status such as "missing" was meant for the work as it then stood."""
        is_new_attempt = WorkField.HAND_IN in differing(self.here(key), merged.here)
        return merged.outgoing & {WorkField.LATENESS} if is_new_attempt else frozenset()

    def merge(self, key: Key, state: SyncState[Work]) -> Merged[Work]:
        return merge_work(self.here(key), state, self.terms(key))

    def user_in_canvas(self, key: Key) -> str | None:
        return self.course.canvas_ids[User].get(self.rows.submissions[key].user_id)

    def _team_of(self, key: Key) -> Hashable:
        course, assignment = self.course, self.course.assignments[key.parent_id]
        user_id = self.rows.submissions[key].user_id
        group_id = self.rows.groups.get((course.shared_group_set(assignment.id) or 0, user_id))
        if not (group_id and (student := course.students.get(user_id)) and student.is_active):
            return key
        schedule = Schedule(assignment, course.overrides[assignment.id], course.wording.now)
        return (assignment.id, group_id) if schedule.for_student(student).assigned else key

    def teammates(self, key: Key) -> list[Key]:
        """The others whom Canvas would give the same grade."""
        return [each for each in self._teams[self._team_of(key)] if each != key]

    def holds(self, key: Key, merged: Merged[Work], *, allow_deletes: bool) -> holds.Holds:
        others = {each: self.merge(each, self.state(each)) for each in self.teammates(key)}
        team = [(theirs, self._own_holds(each, theirs)) for each, theirs in others.items()]
        return {**holds.group_holds(merged, team), **self._own_holds(key, merged)}

    def _own_holds(self, key: Key, merged: Merged[Work]) -> Holds:
        if self.user_in_canvas(key) is None:
            return holds.holding(merged.outgoing, holds.NOT_IN_CANVAS)
        return holds.work_holds(merged, self.terms(key), self.course.in_canvas(key.parent_id))

    def listed_fields(self, names: frozenset[str]) -> list[str]:
        incidental = {WorkField.AWAITS_GRADE, *[WorkField.POSTED] * bool(within(names, *FEEDBACK))}
        return sorted(names - incidental or names - {WorkField.POSTED})

    def phrases(self, key: Key, name: str, one: Work | None, other: Work | None) -> list[Phrase]:
        course, (field, entry) = self.course, split_name(name)
        is_anonymous = key.parent_id in self.anonymous_ids
        who = "Someone" if is_anonymous else course.names[User][self.rows.submissions[key].user_id]
        title = course.assignments[key.parent_id].name
        subject = f"{who}'s {field_name(field)} for {title}"
        if field == WorkField.MARKS:
            criteria = {each.id: each.description for each in self.terms(key).criteria}
            subject = (
                f"{who}'s mark for {criteria.get(criterion_in(entry), 'a criterion')} in {title}"
            )
        elif entry:
            subject = f"{who}'s work for {title}, a comment"
        return [course.wording.phrase(subject, field_of(one, name), field_of(other, name))]

    async def read(self, run: BundleImport, reading: Reading) -> Mapping[Key, Work | None]:
        self._run, course, values = run, self.course, dict[Key, Work | None]()
        keys = {(key.parent_id, row.user_id): key for key, row in self.rows.submissions.items()}
        for id in self._terms:
            assignment, terms = course.assignments[id], self._terms[id]
            if (answer := reading.assignments.get(assignment.source_id or "")) is None:
                continue
            if {c.id for c in answer.rubric or ()} != {c.id for c in terms.criteria}:
                self._terms[id] = terms = replace(terms, is_rubric_in_step=False)
            for item, report in each(
                reading.submissions.get(answer.id), run.report.at("submissions")
            ):
                user_id = run.ids[User].get(item.user_id, 0)
                if (key := keys.get((id, user_id))) and item.workflow_state != "deleted":
                    listed = Listed(key.subject_id, id, user_id, item, report)
                    self._in_canvas[key] = self._canvas_work(run, reading, listed, assignment)
        await self._adopt_comments(run.change, reading)
        for key, theirs in self._in_canvas.items():
            value = work_value(theirs.row, theirs.marks, theirs.comments, self.terms(key))
            if not self.terms(key).is_rubric_in_step:  # Canvas's marks are for other criteria
                value.marks = (self.state(key).canvas or Work()).marks
            values[key] = value
        for key in self.all_keys() - values.keys():
            self.obstacles[key] = {WHOLE: holds.NOT_LISTED}
        return values

    def _canvas_work(
        self, run: BundleImport, reading: Reading, own: Listed, assignment: Assignment
    ) -> CanvasWork:
        terms, comments = self._terms[own.assignment_id], dict[str, SubmissionComment]()
        for comment, time in comments_from(run, own, assignment, self.course.students):
            comment.created_at, comments[comment.source_id or ""] = time, comment
        grading = reading.gradings.get(own.item.id or "")
        marking = marking_from(run, grading, Report(), terms.criteria) if grading else None
        row = submission_from(run, own.item, assignment, own.user_id, terms.scale, own.report)
        return CanvasWork(own, row, marking, comments)

    async def _adopt_comments(self, change: Change, reading: Reading) -> None:
        """A comment of ours gets Canvas's id once it is found there, so that it is sent only once."""
        edits = []
        author_ids = {None, reading.holder.user_id}
        for key, theirs in self._in_canvas.items():
            state, ours = self.state(key), self.rows.comments_by_name(key)
            if not (state.sent and (goal := state.sent[0]) and (before := state.canvas)):
                continue
            sent = {
                name: text for name, text in goal.comments.items() if name not in before.comments
            }
            unknown = {
                str(item.id): item.comment
                for item in theirs.listed.item.submission_comments or ()
                if item.id in theirs.comments
                and item.id not in (before.comments | before.other_comments)
                if item.author_id in author_ids or reading.holder.user_id is None
            }
            pairs = pair_up(sent, unknown, comment_distance)
            if key in self.accepted:  # then they are there, however Canvas has reworded them
                rest = sorted(unknown.keys() - {*pairs.values()})
                pairs |= dict(zip((name for name in sent if name not in pairs), rest, strict=False))
            self.remember(key, with_comments(state, pairs))
            for name in pairs.keys() & ours.keys():
                edits.append(row := edit(ours[name]))
                row.source_id = pairs[name]
        await change.unlogged.update_rows(edits, stamp=False)
        self.rows.replace_comments(edits)
        self._values.clear()

    async def take(self, change: Change, merges: Mapping[Key, Merged[Work]]) -> None:
        await store_work(
            change,
            self._run,
            self.course,
            self.rows,
            self._terms,
            [
                Taking(key, self.here(key), merged, self._in_canvas.get(key))
                for key, merged in merges.items()
            ],
        )
