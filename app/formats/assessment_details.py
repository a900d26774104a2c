"""Canvas's form of a rubric assessment: `assessment_type`, and a `criterion_<id>` object for each row."""

import re
from dataclasses import dataclass
from typing import Any

import orjson
from pydantic import AliasChoices, BaseModel, ConfigDict, Field, ValidationError, field_validator

from app.rules.grading.commands import CriterionScore
from app.rules.grading.marks import MarkEdit
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_storable
from app.rules.values import UNSET, Json
from app.rules.vocabulary import AssessmentType

_PREFIX = "criterion_"


class _Row(BaseModel):
    """It began as an HTML form, so numbers and flags may come as text, and blank means none."""

    model_config = ConfigDict(coerce_numbers_to_str=True, allow_inf_nan=False)

    rating_id: str | None = Field(None, validation_alias=AliasChoices("rating_id", "id"))
    points: float | None = None
    comments: str | None = None
    description: str | None = None
    save_comment: bool | None = None

    @field_validator("rating_id", "points", "save_comment", mode="before")
    @classmethod
    def _blank_is_none(cls, value: Any, info: Any) -> Any:
        if info.field_name == "points" and isinstance(value, bool):
            raise ValueError("Give a number")
        return None if isinstance(value, str) and not value.strip() else value

    def as_edit(self, criterion_id: str) -> CriterionScore:
        sent = self.model_fields_set
        return CriterionScore(
            criterion_id=criterion_id,
            rating_id=self.rating_id if "rating_id" in sent else UNSET,
            points=self.points if "points" in sent else UNSET,
            comments=self.comments if "comments" in sent else UNSET,
            description=self.description if "description" in sent else UNSET,
            save_comment=bool(self.save_comment),
        )


@dataclass(slots=True)
class AssessmentDetails:
    edits: list[MarkEdit]
    assessment_type: AssessmentType | None = None
    user_id: int | None = None


def read_assessment_details(details: Json, report: Report) -> AssessmentDetails:
    """From an object, or a string of its JSON."""
    if isinstance(details, str):
        try:
            details = orjson.loads(details)
        except orjson.JSONDecodeError as error:
            report.refuse(ErrorCode.INVALID, f"This string is not JSON: {error.msg}.")
        check_storable(details, report)
    if not isinstance(details, dict):
        report.refuse(ErrorCode.INVALID, "Give a JSON object, or a string that holds one.")
    read = AssessmentDetails([])
    for key, value in details.items():
        if key.startswith(_PREFIX):
            if (row := _read_row(value, report.at(key))) is not None:
                read.edits.append((row.as_edit(key.removeprefix(_PREFIX)), report.at(key)))
        elif key == "assessment_type" and value in [*AssessmentType]:
            read.assessment_type = AssessmentType(value)
        elif key == "assessment_type":
            report.error(ErrorCode.INVALID, f"Give one of {', '.join(AssessmentType)}.", key)
        elif key == "user_id" and re.fullmatch("[0-9]{1,18}", str(value)):
            read.user_id = int(value)
        elif key == "user_id":
            report.error(ErrorCode.INVALID, "Give the student's number, their `_id`.", key)
        else:
            report.warn(f"Ignored: a row's key begins with {_PREFIX}.", key)
    return read


def _read_row(value: Any, report: Report) -> _Row | None:
    if not isinstance(value, dict):
        report.error(ErrorCode.INVALID, "Give an object with points, comments or both.")
        return None
    for key in value.keys() - {"id", *_Row.model_fields}:
        report.warn(f"Ignored: a row's keys are {', '.join(_Row.model_fields)}.", key)
    if value.get("points") == "" and (value.get("rating_id") or value.get("id")):
        value = {key: value[key] for key in value if key != "points"}  # the rating's, then
    try:
        return _Row.model_validate(value)
    except ValidationError as failure:
        for error in failure.errors():
            report.error(
                ErrorCode.INVALID, f"{error['msg'].removeprefix('Value error, ')}.", *error["loc"]
            )
        return None
