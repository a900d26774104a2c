"""infoAssessment.json, as pydantic models."""

from enum import StrEnum

from pydantic import Field, StrictBool, StrictStr

from app.rules.assessments.file.access_control import ControlRule
from app.rules.assessments.file.allow_access import AllowRule
from app.rules.assessments.file.groups import Groups, LegacyGroupKeys
from app.rules.assessments.file.values import Amount, Uuid
from app.rules.assessments.file.zones import Pacing, Tools, Zone


class Kind(StrEnum):
    HOMEWORK = "Homework"
    EXAM = "Exam"


class AssessmentFile(Pacing, LegacyGroupKeys):
    uuid: Uuid
    type: Kind
    title: StrictStr
    set: StrictStr
    number: StrictStr
    text: StrictStr | None = None
    honor_code: StrictStr | None = None
    module: StrictStr | None = None
    allow_issue_reporting: StrictBool = True
    allow_personal_notes: StrictBool = True
    auto_close: StrictBool = True
    multiple_instance: StrictBool = False
    constant_question_value: StrictBool = False
    share_source_publicly: StrictBool = False
    shuffle_questions: StrictBool | None = None
    require_honor_code: StrictBool | None = None
    show_question_titles: StrictBool | None = None
    max_points: Amount | None = None
    max_bonus_points: Amount | None = None
    zones: list[Zone] = Field(default_factory=list)
    tools: Tools | None = None
    groups: Groups | None = None
    allow_access: list[AllowRule] | None = None
    access_control: list[ControlRule] | None = None

    @property
    def shuffles_questions(self) -> bool:
        return self._or_true_for(Kind.EXAM, self.shuffle_questions)

    @property
    def requires_honor_code(self) -> bool:
        return self._or_true_for(Kind.EXAM, self.require_honor_code)

    @property
    def shows_question_titles(self) -> bool:
        return self._or_true_for(Kind.HOMEWORK, self.show_question_titles)

    def _or_true_for(self, kind: Kind, written: bool | None) -> bool:
        return self.type is kind if written is None else written

    @property
    def group_settings(self) -> Groups | None:
        """From whichever keys the file uses. None unless it is group work."""
        return self.groups or (self.as_groups() if self.group_work else None)

    @property
    def individual_overrides(self) -> list[str]:
        """The uuid of each, in file order."""
        overrides = (self.access_control or [])[1:]
        return [rule.uuid for rule in overrides if rule.labels is None and rule.uuid]
