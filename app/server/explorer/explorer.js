// Starts GraphiQL. The page puts storage.js, viewer.js and fetcher.js before this, in one module.

function useListener(target, type, listener) {
  React.useEffect(() => {
    target.addEventListener(type, listener);
    return () => target.removeEventListener(type, listener);
  });
}

// It draws nothing. It is a component because only those inside GraphiQL can reach its state.
function Housekeeping({ viewer, storage }) {
  const editor = GraphiQL.React.useEditorContext();
  const execution = GraphiQL.React.useExecutionContext();
  const [atFirst] = React.useState(editor);
  const { title } = editor.tabs[editor.activeTabIndex];

  useListener(viewer.element, "input", () => {
    execution.stop();
    editor.responseEditor?.setValue("");
    for (const tab of editor.tabs) tab.response = null; // GraphiQL has a setter for the open tab only
  });
  useListener(window, "pagehide", () => saveTabs(storage, atFirst, editor));
  React.useEffect(() => viewer.follow(title), [title]);
  return null;
}

function start({ examples, people }) {
  const forThisTab = browserStorage("sessionStorage");
  const isDemo = people.length > 0;
  const viewer = isDemo ? personSwitch(forThisTab, people, examples) : tokenField(forThisTab);
  document.getElementById("who").append(viewer.label, viewer.element);

  // The demo's tabs must not turn up on a real server that later has the same address.
  const lasting = storageWithoutHeaders(browserStorage("localStorage"));
  const storage = isDemo ? storageWithoutHeaders(forThisTab) : lasting;
  const settings = {
    fetcher: (parameters, options) => observe(parameters, options, viewer.token()),
    defaultTabs: examples.map(({ query }) => ({ query })),
    defaultEditorToolsVisibility: false,
    shouldPersistHeaders: false,
    storage,
  };
  const inside = React.createElement(GraphiQL.Logo, null, React.createElement(Housekeeping, { viewer, storage }));
  ReactDOM.createRoot(document.getElementById("explorer")).render(React.createElement(GraphiQL, settings, inside));
}

if (window.React && window.ReactDOM && window.GraphiQL && document.querySelector("link[integrity]").sheet) {
  start(JSON.parse(document.getElementById("setup").textContent));
} else {
  sayNotLoaded();
}
