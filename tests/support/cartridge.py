"""A made-up Canvas course export, and the `import` commands run in this process."""

import json
import sys
import zipfile
from contextlib import redirect_stderr, redirect_stdout
from hashlib import md5
from io import BytesIO, StringIO, TextIOWrapper
from typing import NamedTuple
from unittest.mock import patch

from app.cli.main import main

CANVAS = 'xmlns="http://canvas.instructure.com/xsd/cccv1p0"'
OWN = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
COURSE = "course_settings/course_settings.xml"
ESSAY = "essay/assignment_settings.xml"
MANIFEST = "imsmanifest.xml"
# As Canvas lists the scheme 12 of an account in shard 3.
ACCOUNT_SCHEME = "g" + md5(b"grading_standard_30000000000012").hexdigest()


class Result(NamedTuple):
    code: int
    out: str
    errors: list[str]
    warnings: list[str]


def run(*words):
    """Much quicker than a process of its own. The caller sets GRADEGRAPH_DATABASE."""
    out, err, code = TextIOWrapper(BytesIO(), "utf-8", write_through=True), StringIO(), 0
    arguments = patch.object(sys, "argv", ["gradegraph", *map(str, words)])
    with arguments, redirect_stdout(out), redirect_stderr(err):
        try:
            main()
        except SystemExit as stop:
            code = stop.code
    lines = (err.getvalue() + (code if isinstance(code, str) else "")).splitlines()
    errors, warnings = (
        [line.removeprefix(start) for line in lines if line.startswith(start)]
        for start in ("Error: ", "Warning: ")
    )
    printed = out.buffer.getvalue().decode()
    return Result(1 if isinstance(code, str) else code or 0, printed, errors, warnings)


def exported():
    return json.loads(run("export").out)


def tags(**values):
    return "".join(f"\n  <{name}>{value}</{name}>" for name, value in values.items())


def element(name, id, **values):
    return f'<{name} identifier="{id}">{tags(**values)}\n</{name}>'


def document(root, inside, id="x"):
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} identifier="{id}" {CANVAS}>{inside}\n</{root}>\n'


def resource(id, type, *files, needs=None):
    inside = "".join(f'<file href="{name}"/>' for name in files)
    inside += f'<dependency identifierref="{needs}"/>' if needs else ""
    return f'\n<resource identifier="{id}" type="{type}">{inside}</resource>'


def _settings():
    rules = [
        tags(drop_type="drop_lowest", drop_count=1),
        tags(drop_type="never_drop", identifierref="quiz_work"),
        tags(drop_type="never_drop", identifierref="deleted_long_ago"),
    ]
    ratings = [
        tags(description="Clear", points="7.5", id="blank"),
        tags(description="Vague", points=0, id="blank_2"),
    ]
    criterion = tags(
        criterion_id="_1",
        points="7.5",
        description="Claim",
        long_description="A claim &amp;amp; its proof&lt;br/&gt;x &amp;lt; 5",
        criterion_use_range="true",
        ratings="".join(f"<rating>{each}</rating>" for each in ratings),
    )
    files = {
        "course_settings": document("course", tags(
            title="Écologie", course_code="BIO 210", group_weighting_scheme="percent", hide_final_grade="true",
            grading_standard_enabled="true", grading_standard_id=12, root_account_uuid="school",
            time_zone="Central Time (US &amp; Canada)", default_post_policy=tags(post_manually="true"),
        ), "course"),
        "context": document("context_info", tags(course_name="Écologie", root_account_id=30000000000001, root_account_uuid="school")),
        "assignment_groups": document(
            "assignmentGroups",
            element("assignmentGroup", "writing", title="Writing", position=1, group_weight="62.5")
            + element("assignmentGroup", "tests", title="Tests", position=2, group_weight="37.5", rules="".join(f"<rule>{each}</rule>" for each in rules)),
        ),
        "rubrics": document("rubrics", element("rubric", "argument", title="Argument", criteria=f"<criterion>{criterion}</criterion>")),
        "grading_standards": document(
            "gradingStandards",
            f'<gradingStandard identifier="own" version="2">{tags(title="Pass", data=json.dumps([["P", 0.6], ["F", 0]]))}</gradingStandard>'
            + f'<gradingStandard identifier="{ACCOUNT_SCHEME}" version="2">{tags(title="College", data=json.dumps([["A", 0.9], ["E", 0]]))}</gradingStandard>',
        ),
        "late_policy": document("late_policy", tags(
            late_submission_deduction_enabled="true", late_submission_deduction="2.5", late_submission_interval="hour",
            missing_submission_deduction_enabled="false", missing_submission_deduction="100.0",
        )),
        "module_meta": document("modules", element("module", "one", title="One") + element("module", "two", title="Two")),
    }  # fmt: skip
    return {f"course_settings/{name}.xml": text for name, text in files.items()}


def _work():
    steps = "".join(
        f'<sub_assignment tag="{tag}">{tags(due_at=due)}</sub_assignment>'
        for tag, due in (
            ("reply_to_topic", "2030-04-01T12:00:00"),
            ("reply_to_entry", "2030-04-03T12:00:00"),
        )
    )
    common = {"assignment_group_identifierref": "writing", "workflow_state": "published"}
    return {
        ESSAY: document("assignment", tags(
            title="Essay", due_at="2030-03-05T05:59:59", lock_at="", unlock_at="2030-02-01T06:00:00", **common,
            points_possible="7.5", grading_type="letter_grade", grading_standard_identifierref="own",
            submission_types="online_text_entry,online_upload", allowed_extensions="pdf,docx", allowed_attempts=2,
            rubric_identifierref="argument", rubric_use_for_grading="true", rubric_hide_outcome_results="true",
            only_visible_to_overrides="false", post_policy=tags(post_manually="false"), position=1,
        ), "essay"),
        "essay/café.html": '<html>\n<head><title>Assignment: Essay</title></head>\n<body>\n<p>Read <a href="%24IMS-CC-FILEBASE%24/pond.pdf?canvas_=1">this</a>.</p>\n<p>Then write.</p>\n</body>\n</html>',
        "quiz/assessment_meta.xml": document("quiz", tags(
            title="Quiz", description="&lt;p&gt;No notes.&lt;/p&gt;", quiz_type="assignment", allowed_attempts=3, access_code="secret",
            only_visible_to_overrides="true", assignment_overrides='<override set_type="Noop"/>',
        ) + element(
            "assignment", "quiz_work", title="Quiz", due_at="2030-03-10T17:00:00", points_possible=20, submission_types="online_quiz",
            assignment_group_identifierref="tests", workflow_state="published", only_visible_to_overrides="false",
        ), "quiz"),
        "practice/assessment_meta.xml": document("quiz", tags(title="Practice", quiz_type="practice_quiz"), "practice"),
        "topic.xml": f'<topic xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imsdt_v1p1">{tags(text="&lt;p&gt;Argue.&lt;/p&gt;")}</topic>',
        "topic_meta.xml": document("topicMeta", tags(title="Debate", type="topic", group_category="Teams") + element(
            "assignment", "debate", title="Debate", due_at="", submission_types="discussion_topic", sub_assignments=steps, position=2, **common,
        )),
        "news_meta.xml": document("topicMeta", tags(title="Welcome", type="announcement")),
        "poster/assignment.xml": '<assignment identifier="poster" xmlns="http://www.imsglobal.org/xsd/imscc_extensions/assignment">'
        + f'{tags(title="Poster", text="&lt;p&gt;Draw.&lt;/p&gt;")}<extensions><assignment identifier="poster_canvas" {CANVAS}>'
        + tags(
            title="Poster", assignment_group_identifierref="writing", workflow_state="unpublished", submission_types="on_paper", position=3,
            rubric_identifierref="argument", rubric_use_for_grading="false", rubric_hide_points="true",
        )
        + "</assignment></extensions></assignment>",
    }  # fmt: skip


def course_files():
    settings = _settings() | {"course_settings/canvas_export.txt": "Exported"}
    resources = [
        resource("course", OWN, *settings),
        resource("essay", OWN, "essay/café.html", ESSAY),
        resource("quiz", "imsqti_xmlv1p2/imscc_xmlv1p1/assessment", "quiz/assessment_qti.xml", needs="quiz_meta"),
        resource("quiz_meta", OWN, "quiz/assessment_meta.xml", "non_cc_assessments/quiz.xml.qti"),
        resource("practice", OWN, "practice/assessment_meta.xml"),
        resource("bank", OWN, "non_cc_assessments/bank.xml.qti"),
        resource("topic", "imsdt_xmlv1p1", "topic.xml", needs="topic_meta"),
        resource("topic_meta", OWN, "topic_meta.xml"),
        resource("news", "imsdt_xmlv1p1", "news.xml", needs="news_meta"),
        resource("news_meta", OWN, "news_meta.xml"),
        resource("poster", "assignment_xmlv1p0", "poster/assignment.xml"),
        resource("poster_fallback", "webcontent", "poster/poster.html"),
        resource("home", "webcontent", "wiki_content/home.html"),
        resource("pond", "webcontent", "web_resources/pond.pdf"),
        resource("upload", "webcontent", "web_resources/assignment_settings.xml"),
    ]  # fmt: skip
    manifest = f'<manifest identifier="m" xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"><resources>{"".join(resources)}\n</resources></manifest>\n'
    return {MANIFEST: manifest, **settings, **_work(), "web_resources/pond.pdf": "%PDF"}


def edited(name, old, new, files=None):
    files = files or course_files()
    assert old in files[name]
    return files | {name: files[name].replace(old, new)}


def without(*names):
    """As if the course had never had them, so the manifest does not list them either."""
    files = {name: text for name, text in course_files().items() if name not in names}
    for name in names:
        files = edited(MANIFEST, f'<file href="{name}"/>', "", files)
    return files


def zipped(path, files=None, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in (files or course_files()).items():
            archive.writestr(name, content)
    return path
