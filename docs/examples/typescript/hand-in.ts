// Uploads a file, hands it in, and waits for its grade.
// GRADEGRAPH_TOKEN=... npm run hand-in -- URL ASSIGNMENT_ID FILE
import { openAsBlob } from "node:fs";
import { basename } from "node:path";
import { createClient } from "graphql-sse";
import { ask, authorization, url } from "./ask.js";
import { CourseOfDocument, HandInDocument, WorkChangedDocument, type WorkChangedSubscription } from "./generated/graphql.js";

const [assignment, path] = process.argv.slice(3);

async function upload(): Promise<string> {
  const body = new FormData();
  body.set("file", await openAsBlob(path), basename(path));
  const response = await fetch(new URL("files", url), { method: "POST", headers: authorization, body });
  const { id, errors } = (await response.json()) as { id: string; errors?: { message: string }[] };
  if (errors) throw new Error(errors[0].message);
  return id;
}

// Resolves once the server is listening, after which no change can be missed.
function listen(course: string) {
  const client = createClient({ url, headers: authorization });
  const request = { query: WorkChangedDocument.toString(), variables: { course, assignment } };
  return new Promise<ReturnType<typeof client.iterate<WorkChangedSubscription>>>((resolve) => {
    const events = client.iterate<WorkChangedSubscription>(request, { connected: () => resolve(events) });
  });
}

const course = (await ask(CourseOfDocument, { assignment })).assignment?.courseId;
if (!course) throw new Error(`You have no assignment with the id ${assignment}.`);
const events = await listen(course);

const { submission, errors } = (await ask(HandInDocument, { assignment, file: await upload() })).createSubmission;
if (!submission) throw new Error(errors?.[0].message);
console.log(`Handed in ${submission.attachments?.[0].displayName}. Waiting for the grade.`);

for await (const { data, errors } of events) {
  if (!data) throw new Error(errors?.[0].message);
  const work = data.submissionChanged;
  if (work.id === submission.id && work.attempt >= submission.attempt && work.state === "graded") {
    console.log(`Graded: ${work.grade}`);
    break;
  }
}
