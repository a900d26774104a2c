// The control that says who is asking. It has `token()` and `follow(title)`, and its `element`
// sends an `input` event whenever the viewer changes. The choice lasts as long as the browser's tab.

function tokenField(kept) {
  const element = Object.assign(document.createElement("input"), {
    type: "password",
    autocomplete: "off",
    placeholder: "Paste one to see data",
    value: kept.getItem("gradegraph:token") ?? "",
  });
  element.addEventListener("input", () => kept.setItem("gradegraph:token", element.value));
  return { label: "Token", element, token: () => element.value.trim().replace(/^Bearer\s+/i, ""), follow() {} };
}

// Each example starts as the person whom it was written for, until the reader picks someone.
function personSwitch(kept, people, examples) {
  const element = document.createElement("select");
  element.append(...people.map((person) => new Option(person.label, person.login)));
  const picked = () => people.find((person) => person.login === kept.getItem("gradegraph:login"));
  element.value = (picked() ?? people[0]).login;
  element.addEventListener("change", () => kept.setItem("gradegraph:login", element.value));
  return {
    label: "Ask as",
    element,
    token: () => people.find((person) => person.login === element.value).token,
    follow(title) {
      const login = examples.find((example) => example.name === title)?.login;
      if (!login || picked() || login === element.value) return;
      element.value = login;
      element.dispatchEvent(new Event("input"));
    },
  };
}
