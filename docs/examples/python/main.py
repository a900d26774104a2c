"""Gives a student a day more, then prints their deadlines.

GRADEGRAPH_TOKEN=... python main.py URL ASSIGNMENT_ID STUDENT_ID
"""

import os
import sys

from generated import Client

url, assignment, student = sys.argv[1:]
client = Client(url, {"Authorization": f"Bearer {os.environ['GRADEGRAPH_TOKEN']}"})

payload = client.extend(assignment=assignment, student=student, days=1).grant_extension
if payload.errors:
    sys.exit(payload.errors[0].message)
for each in payload.assignments or []:
    print(
        f"{each.name} ({each.legacy_id}, {each.id}) is now due at {each.dates_for and each.dates_for.due_at}"
    )

agenda = client.deadlines(student=student).agenda
for deadline in agenda.nodes if agenda else []:
    print(deadline.at, deadline.kind.value, deadline.title)
