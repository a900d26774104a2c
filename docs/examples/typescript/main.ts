// Gives a student a day more, then prints their deadlines.
// GRADEGRAPH_TOKEN=... npm start -- URL ASSIGNMENT_ID STUDENT_ID
import { DeadlinesDocument, ExtendDocument, TypedDocumentString } from "./generated/graphql.js";

const [url, assignment, student] = process.argv.slice(2);

async function ask<Data, Variables>(
  document: TypedDocumentString<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  const response = await fetch(url, {
    method: "POST",
    headers: { "Content-Type": "application/json", Authorization: `Bearer ${process.env.GRADEGRAPH_TOKEN}` },
    body: JSON.stringify({ query: document.toString(), variables }),
  });
  const { data, errors } = (await response.json()) as { data: Data; errors?: { message: string }[] };
  if (errors) throw new Error(errors[0].message);
  return data;
}

const { grantExtension } = await ask(ExtendDocument, { assignment, student, days: 1 });
if (grantExtension.errors) throw new Error(grantExtension.errors[0].message);
for (const each of grantExtension.assignments ?? []) {
  console.log(`${each.name} is now due at ${each.datesFor?.dueAt}`);
}

const { agenda } = await ask(DeadlinesDocument, { student });
for (const deadline of agenda?.nodes ?? []) {
  console.log(deadline.at, deadline.kind, deadline.title);
}
