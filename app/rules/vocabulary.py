"""The closed sets of the domain. Values are Canvas's spelling, and are what is stored."""

from enum import StrEnum, auto


class CourseState(StrEnum):
    CREATED = auto()
    CLAIMED = auto()
    AVAILABLE = auto()
    COMPLETED = auto()
    DELETED = auto()


class Role(StrEnum):
    TEACHER = "TeacherEnrollment"
    TA = "TaEnrollment"
    STUDENT = "StudentEnrollment"
    OBSERVER = "ObserverEnrollment"
    DESIGNER = "DesignerEnrollment"
    TEST_STUDENT = "StudentViewEnrollment"


STAFF_ROLES = (Role.TEACHER, Role.TA)
# Canvas has these two, so imports keep them. They grant nothing here.
INERT_ROLES = (Role.DESIGNER, Role.TEST_STUDENT)


class EnrollmentState(StrEnum):
    ACTIVE = auto()
    INVITED = auto()
    CREATION_PENDING = auto()
    COMPLETED = auto()
    INACTIVE = auto()
    REJECTED = auto()
    DELETED = auto()


ADMITTED_STATES = (EnrollmentState.ACTIVE, EnrollmentState.INVITED, EnrollmentState.COMPLETED)


class AssignmentState(StrEnum):
    UNPUBLISHED = auto()
    PUBLISHED = auto()
    DELETED = auto()


class GradingType(StrEnum):
    POINTS = auto()
    PERCENT = auto()
    LETTER_GRADE = auto()
    GPA_SCALE = auto()
    PASS_FAIL = auto()
    NOT_GRADED = auto()


LETTERED_TYPES = (GradingType.LETTER_GRADE, GradingType.GPA_SCALE)


class SubmissionType(StrEnum):
    NONE = auto()
    ON_PAPER = auto()
    ONLINE_QUIZ = auto()
    DISCUSSION_TOPIC = auto()
    EXTERNAL_TOOL = auto()
    ONLINE_UPLOAD = auto()
    ONLINE_TEXT_ENTRY = auto()
    ONLINE_URL = auto()
    MEDIA_RECORDING = auto()
    STUDENT_ANNOTATION = auto()
    NOT_GRADED = auto()
    WIKI_PAGE = auto()
    ATTENDANCE = auto()
    BASIC_LTI_LAUNCH = auto()
    PEER_REVIEW = auto()
    AMS = auto()


class FreezableAttribute(StrEnum):
    TITLE = auto()
    DESCRIPTION = auto()
    LOCK_AT = auto()
    POINTS_POSSIBLE = auto()
    GRADING_TYPE = auto()
    SUBMISSION_TYPES = auto()
    ASSIGNMENT_GROUP_ID = auto()
    ALLOWED_EXTENSIONS = auto()
    GROUP_CATEGORY_ID = auto()
    NOTIFY_OF_UPDATE = auto()
    PEER_REVIEWS = auto()


class ReportVisibility(StrEnum):
    IMMEDIATE = auto()
    AFTER_GRADING = auto()
    AFTER_DUE_DATE = auto()
    NEVER = auto()


class SmallMatchUnit(StrEnum):
    PERCENT = auto()
    WORDS = auto()


class Target(StrEnum):
    """Whom an override is for."""

    STUDENTS = "ADHOC"
    GROUP = "Group"
    SECTION = "CourseSection"
    COURSE = "Course"


class Bucket(StrEnum):
    PAST = auto()
    OVERDUE = auto()
    UNDATED = auto()
    UNGRADED = auto()
    UNSUBMITTED = auto()
    UPCOMING = auto()
    FUTURE = auto()


class AssignmentOrder(StrEnum):
    POSITION = auto()
    NAME = auto()
    DUE_AT = auto()


class SubmissionState(StrEnum):
    SUBMITTED = auto()
    UNSUBMITTED = auto()
    PENDING_REVIEW = auto()
    GRADED = auto()
    UNGRADED = auto()
    DELETED = auto()


class LateStatus(StrEnum):
    LATE = auto()
    MISSING = auto()
    EXTENDED = auto()
    NONE = auto()


class LateInterval(StrEnum):
    HOUR = auto()
    DAY = auto()


class GradingStatus(StrEnum):
    NEEDS_GRADING = auto()
    NEEDS_REVIEW = auto()
    GRADED = auto()
    EXCUSED = auto()


class RubricState(StrEnum):
    ACTIVE = auto()
    DRAFT = auto()
    ARCHIVED = auto()
    DELETED = auto()


class RatingOrder(StrEnum):
    ASCENDING = auto()
    DESCENDING = auto()


class AssociationType(StrEnum):
    ASSIGNMENT = "Assignment"
    COURSE = "Course"
    ACCOUNT = "Account"


class AssociationPurpose(StrEnum):
    GRADING = auto()
    BOOKMARK = auto()


class AssociationState(StrEnum):
    ACTIVE = auto()
    DELETED = auto()  # attaching the same rubric again brings its assessments back
    REPLACED = auto()  # by another rubric, for good


class AssessmentType(StrEnum):
    GRADING = auto()
    PEER_REVIEW = auto()
    PROVISIONAL_GRADE = auto()
    SELF_ASSESSMENT = auto()


class Relation(StrEnum):
    """How a person comes to see a submission."""

    STAFF = auto()
    OWNER = auto()  # the student, their observer, or for a comment a teammate
    PEER = auto()


class ImportState(StrEnum):
    SUCCEEDED = auto()
    SUCCEEDED_WITH_ERRORS = auto()
    FAILED = auto()


class HistoryKind(StrEnum):
    DATES = auto()
    OVERRIDE = auto()
    GRADE = auto()
    ACCESS_RULES = auto()
    STUDENT_ACCESS = auto()
    LABEL = auto()
    ANONYMITY = auto()
    ENROLLMENT = auto()
    LATE_POLICY = auto()
    ACCOMMODATION = auto()
    OVERRIDE_SCORE = auto()


class Cause(StrEnum):
    """What made a change that no person made here."""

    LATE_POLICY = auto()
    CANVAS = auto()
