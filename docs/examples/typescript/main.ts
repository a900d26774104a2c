// Gives a student a day more, then prints their deadlines.
// GRADEGRAPH_TOKEN=... npm start -- URL ASSIGNMENT_ID STUDENT_ID
import { ask } from "./ask.js";
import { DeadlinesDocument, ExtendDocument } from "./generated/graphql.js";

const [assignment, student] = process.argv.slice(3);

const { grantExtension } = await ask(ExtendDocument, { assignment, student, days: 1 });
if (grantExtension.errors) throw new Error(grantExtension.errors[0].message);
for (const each of grantExtension.assignments ?? []) {
  console.log(`${each.name} (${each.legacyId}, ${each.id}) is now due at ${each.datesFor?.dueAt}`);
}

const { agenda } = await ask(DeadlinesDocument, { student });
for (const deadline of agenda?.nodes ?? []) {
  console.log(deadline.at, deadline.kind, deadline.title);
}
