const { examples, people } = JSON.parse(document.getElementById("setup").textContent);
const isDemo = people.length > 0;

// Each example starts as the person whom it was written for, until the reader picks someone.
function addSwitch() {
  const select = document.createElement("select");
  select.append(...people.map((person) => new Option(person.label, person.login)));
  let picked = false;
  select.addEventListener("change", () => (picked = true));
  const label = document.createElement("label");
  label.append("Ask as", select);
  document.getElementById("who").replaceChildren(label);
  return {
    token: () => people.find((person) => person.login === select.value).token,
    follow(query) {
      const example = examples.find((each) => each.query === query);
      if (example && !picked) select.value = example.login;
    },
  };
}

function start() {
  const asker = isDemo ? addSwitch() : null;
  asker?.follow(examples[0].query);

  async function fetcher(parameters, options) {
    const headers = new Headers({ "Content-Type": "application/json" });
    if (asker) headers.set("Authorization", `Bearer ${asker.token()}`);
    for (const [name, value] of Object.entries(options?.headers ?? {})) headers.set(name, value);
    // Just after a change of tab, GraphiQL still names the last tab's operation.
    const { operationName, ...unnamed } = parameters;
    const body = JSON.stringify(parameters.query.includes(operationName) ? parameters : unnamed);
    return (await fetch(location.pathname, { method: "POST", headers, body })).json();
  }

  // The demo's database is new each time, so its tabs are too.
  const forgetful = { getItem: () => null, setItem() {}, removeItem() {}, clear() {}, length: 0 };
  const graphiql = React.createElement(GraphiQL, {
    fetcher,
    defaultTabs: examples.map(({ query }) => ({ query })),
    defaultEditorToolsVisibility: isDemo ? false : "headers",
    storage: isDemo ? forgetful : undefined,
    onTabChange: ({ tabs, activeTabIndex }) => asker?.follow(tabs[activeTabIndex].query),
  });
  ReactDOM.createRoot(document.getElementById("explorer")).render(graphiql);
}

if (window.React && window.ReactDOM && window.GraphiQL && document.querySelector("link[integrity]").sheet) {
  start();
} else {
  document.getElementById("status").textContent = "GraphiQL could not be loaded";
}
