// Where GraphiQL keeps its tabs and its history. Left to itself, it would keep each query's headers
// with them, and so a token, for as long as the browser lasts.

const WITH_HEADERS = ["graphiql:tabState", "graphiql:queries", "graphiql:favorites"];

// A browser that blocks site data throws at the first touch. Then nothing outlasts the page.
function browserStorage(name) {
  try {
    return window[name];
  } catch {
    const kept = {};
    return Object.setPrototypeOf(kept, {
      getItem: (key) => kept[key] ?? null,
      setItem: (key, value) => (kept[key] = value),
      removeItem: (key) => delete kept[key],
    });
  }
}

// A tab's `hash` holds its headers too. GraphiQL drops every tab if one lacks a key, so they stay as null.
function withoutHeaders(json) {
  try {
    return JSON.stringify(JSON.parse(json), (key, value) => (["headers", "hash"].includes(key) ? null : value));
  } catch {
    return "null";
  }
}

function storageWithoutHeaders(storage) {
  const ownKeys = () => Object.keys(storage).filter((key) => key.startsWith("graphiql:"));
  let isCleared = false;
  function setItem(key, value) {
    isCleared = false;
    if (key === "graphiql:headers") storage.removeItem(key);
    else storage.setItem(key, WITH_HEADERS.includes(key) ? withoutHeaders(value) : value);
  }
  for (const key of ownKeys()) setItem(key, storage.getItem(key)); // an older release kept them
  return {
    setItem,
    getItem: (key) => storage.getItem(key),
    removeItem: (key) => storage.removeItem(key),
    clear() {
      for (const key of ownKeys()) storage.removeItem(key);
      isCleared = true;
    },
    isCleared: () => isCleared,
    get length() {
      return ownKeys().length;
    },
  };
}

function contentOf({ tabs, activeTabIndex }) {
  return JSON.stringify([activeTabIndex, tabs.map(({ query, variables }) => [query ?? "", variables ?? ""])]);
}

// GraphiQL saves half a second after the last key, which a reload would not wait for.
// A page in which nothing has changed saves nothing, or it would undo the work in another.
function saveTabs(storage, atFirst, { tabs, activeTabIndex, queryEditor, variableEditor }) {
  if (!queryEditor || storage.isCleared()) return;
  const typed = { query: queryEditor.getValue(), variables: variableEditor?.getValue() ?? "" };
  const saved = tabs.map((tab, index) => ({ ...tab, ...(index === activeTabIndex && typed), response: null }));
  if (contentOf(atFirst) === contentOf({ activeTabIndex, tabs: saved })) return;
  storage.setItem("graphiql:tabState", JSON.stringify({ activeTabIndex, tabs: saved }));
  storage.setItem("graphiql:query", typed.query);
  storage.setItem("graphiql:variables", typed.variables);
}
