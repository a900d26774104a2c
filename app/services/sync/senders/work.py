"""Sending marks, grades, statuses and comments for some students of one assignment."""

from collections.abc import Mapping
from functools import partial

from app.db.tables import Assignment
from app.formats.canvas.fetching import CourseReader
from app.formats.canvas.writing import CourseWriter
from app.rules.sync.fields import copied, differing
from app.rules.sync.values import Key, Work
from app.rules.sync.work_writes import goal_of, plan_work_writes
from app.rules.vocabulary import LETTERED_TYPES
from app.services.sync.delivery import Delivery, Outgoing, Send, expect, sent_in_bulk
from app.services.sync.parts.work import WorkPart


def send_work(part: WorkPart, changes: Mapping[Key, Outgoing[Work]]) -> Send:
    first = next(iter(changes))
    id, terms = part.course.canvas_ids[Assignment][first.parent_id], part.terms(first)
    plans, users = {}, {key: part.user_in_canvas(key) or "" for key in changes}
    for key, change in changes.items():
        before, goal = change.before or Work(), change.wanted or Work()
        if goal.marks != before.marks:
            goal = goal_of(goal, part.merge(key, part.state(key)).here or goal, terms)
        plans[key] = plan = plan_work_writes(before, goal, terms)
        expect(part, key, goal, *plan.on_the_way)
        for teammate in {*part.teammates(key)} - changes.keys() if plan.on_the_way else ():
            now = part.state(teammate).canvas
            reached = (
                copied(differing(change.before, step), step, now) for step in plan.on_the_way
            )
            expect(part, teammate, now, *reached)
    marks = {key: plan.marks for key, plan in plans.items() if plan.marks is not None}
    grades = {key: plan.grade for key, plan in plans.items() if plan.grade is not None}
    attempts = {
        name: min(row.attempt, (change.before or Work()).hand_in.attempt)
        for key, change in changes.items()
        for name, row in part.rows.comments_by_name(key).items()
    }
    may_grade_in_bulk = terms.scale.type not in LETTERED_TYPES

    def send(writer: CourseWriter, _: CourseReader, delivery: Delivery) -> None:
        all_marks = {users[key]: each for key, each in marks.items()}
        if not sent_in_bulk(len(marks), partial(writer.save_many_marks, id, all_marks)):
            for key, each in marks.items():
                delivery.attempt([key], partial(writer.save_marks, id, users[key], each))
        all_grades = {users[key]: each for key, each in grades.items()}
        count = len(grades) if may_grade_in_bulk else 0
        if not sent_in_bulk(count, partial(writer.save_many_grades, id, all_grades)):
            for key, grade in grades.items():
                delivery.attempt([key], partial(writer.save_grade, id, users[key], grade))
        for key, plan in plans.items():
            if plan.lateness is not None:
                delivery.attempt(
                    [key], partial(writer.save_lateness, id, users[key], plan.lateness)
                )
            for name in plan.deleted_comments:
                delivery.attempt([key], partial(writer.delete_comment, id, users[key], name))
            for name, text in plan.new_comments.items():
                delivery.attempt(
                    [key], partial(writer.add_comment, id, users[key], text, attempts[name])
                )

    return send
