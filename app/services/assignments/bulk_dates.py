"""Changing the dates of many assignments at once, all or nothing."""

from dataclasses import dataclass

from app.engine.pacing import paced
from app.rules.assignments.overrides import DATE_KEYS
from app.rules.problems import ErrorCode, Report
from app.rules.times import read_times
from app.services.assignments.draft import AssignmentDraft
from app.services.assignments.editor import AssignmentEditor
from app.services.assignments.override_edits import edit_override, is_first_mention
from app.services.change import Change, Given, check_given_version


@dataclass(frozen=True, slots=True)
class BatchResult:
    ids: list[int]
    changed_count: int


async def bulk_update_dates(change: Change, given: Given) -> BatchResult:
    items = [
        (item, change.report.at("assignments", n)) for n, item in enumerate(given["assignments"])
    ]
    editor = AssignmentEditor(change)
    unedited = dict(await editor.open([(item["id"], report.at("id")) for item, report in items]))
    async for item, report in paced(items):
        if draft := unedited.pop(item["id"], None):
            check_given_version(draft.stored, item, report)
            _edit_dates(draft, item["all_dates"], report)
        elif item["id"] in editor.drafts:
            report.error(
                ErrorCode.INVALID, "This assignment is named twice. Merge the two items.", "id"
            )
    changed = await editor.save()
    return BatchResult([item["id"] for item, _ in items], len(changed))


def _edit_dates(draft: AssignmentDraft, entries: list[Given], item_report: Report) -> None:
    draft.report, has_base = item_report, False
    for index, entry in enumerate(entries):
        report, id = item_report.at("all_dates", index), entry.get("id")
        if bool(entry.get("base")) == (id is not None):
            code = ErrorCode.REQUIRED if id is None else ErrorCode.INVALID
            report.error(code, "Give either `base: true` or an override's id.", "id")
        elif id is None:
            if has_base:
                report.error(ErrorCode.INVALID, "The base dates are given twice. Keep one.", "base")
            draft.report, has_base = report, True
            draft.settings = draft.settings.but(
                **read_times(entry, DATE_KEYS, draft.setup.zone, report)
            )
        elif id not in draft.stored_overrides or not draft.setup.reach.view(draft.overrides[id]):
            report.error(
                ErrorCode.NOT_FOUND, "This assignment has no such override. Check the id.", "id"
            )
        elif is_first_mention(draft, id, report):
            edit_override(draft, id, entry, report)
