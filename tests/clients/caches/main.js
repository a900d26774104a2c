// node main.js CLIENT COURSE_ID [LABEL_ID]: prints what the server sent and what each cache holds.
import * as clients from "./clients.js";
import deletion from "./src/__generated__/screenDeleteMutation.graphql.js";
import labelQuery from "./src/__generated__/screenLabelQuery.graphql.js";
import screen from "./src/__generated__/screenQuery.graphql.js";

const [name, course, id] = process.argv.slice(2);
const client = clients[name](true);
const found = {
  sent: (await clients.send(screen.params.text, { course })).data,
  cached: await client.throughCache(screen, { course }),
  byDefault: await clients[name](false).throughCache(screen, { course }),
};
if (id) {
  await client.throughCache(labelQuery, { id });
  found.heldBefore = client.holds(id);
  await client.remove(deletion, { id });
  found.heldAfter = client.holds(id);
}
console.log(JSON.stringify(found));
