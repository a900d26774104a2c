// Sends GraphiQL's operations to this page's own address. A subscription comes as server-sent events.

async function* events(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", read; !(read = await reader.read()).done; ) {
    const blocks = (rest + read.value).split("\n\n");
    rest = blocks.pop();
    for (const block of blocks) {
      if (/^event: ?complete$/m.test(block)) return;
      const data = /(?:^|\n)data:([^\n]*)/.exec(block);
      if (data) yield JSON.parse(data[1]);
    }
  }
  throw new Error("The server ended the subscription. Run it again.");
}

async function* answers(parameters, options, token, signal) {
  const headers = new Headers({ "Content-Type": "application/json", Accept: "application/json, text/event-stream" });
  // The schema needs no token, so a mistyped one should not cost the reader its documentation.
  if (token && parameters.operationName !== "IntrospectionQuery") headers.set("Authorization", `Bearer ${token}`);
  for (const [name, value] of Object.entries(options?.headers ?? {})) headers.set(name, value);
  // Just after a change of tab, GraphiQL still names the last tab's operation.
  const { operationName, ...unnamed } = parameters;
  const body = JSON.stringify(parameters.query.includes(operationName) ? parameters : unnamed);
  const response = await fetch(location.pathname, { method: "POST", headers, body, signal });
  if (response.headers.get("Content-Type")?.startsWith("text/event-stream")) {
    yield { listening: "Each event will appear here." };
    yield* events(response.body);
  } else {
    yield await response.json();
  }
}

// GraphiQL can stop an observable, so that a slow answer is not shown to the next viewer.
function observe(parameters, options, token) {
  return {
    subscribe(observer) {
      const stopping = new AbortController();
      (async () => {
        for await (const answer of answers(parameters, options, token, stopping.signal)) {
          if (!stopping.signal.aborted) observer.next(answer);
        }
        if (!stopping.signal.aborted) observer.complete();
      })().catch((error) => stopping.signal.aborted || observer.error({ message: error.message }));
      return { unsubscribe: () => stopping.abort() };
    },
  };
}
