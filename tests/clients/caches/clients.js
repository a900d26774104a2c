// Each client with the settings from the docs, or with none, behind one small interface.
import { ApolloClient, HttpLink, InMemoryCache, gql } from "@apollo/client";
import Relay from "relay-runtime";
import { cache } from "./apollo-settings.js";
import { getDataID } from "./relay-settings.js";

const headers = { "Content-Type": "application/json", Authorization: `Bearer ${process.env.TOKEN}` };

export async function send(query, variables) {
  const body = JSON.stringify({ query, variables });
  return (await fetch(process.env.URL, { method: "POST", headers, body })).json();
}

export function apollo(isSetUp) {
  const link = new HttpLink({ uri: process.env.URL, headers });
  const client = new ApolloClient({ link, cache: isSetUp ? cache : new InMemoryCache() });
  return {
    async throughCache({ params }, variables) {
      await client.query({ query: gql(params.text), variables });
      return client.readQuery({ query: gql(params.text), variables });
    },
    async remove({ params }, variables) {
      const { data } = await client.mutate({ mutation: gql(params.text), variables });
      client.cache.evict({ id: data.deleteStudentLabel.deletedNodeId });
    },
    holds: (id) => id in client.extract(),
  };
}

export function relay(isSetUp) {
  const environment = new Relay.Environment({
    network: Relay.Network.create(({ text }, variables) => send(text, variables)),
    store: new Relay.Store(new Relay.RecordSource()),
    ...(isSetUp && { getDataID }),
  });
  return {
    async throughCache(query, variables) {
      const operation = Relay.createOperationDescriptor(query, variables);
      environment.retain(operation);
      await Relay.fetchQuery(environment, query, variables).toPromise();
      return environment.lookup(operation.fragment).data;
    },
    remove: (mutation, variables) =>
      new Promise((onCompleted, onError) => Relay.commitMutation(environment, { mutation, variables, onCompleted, onError })),
    holds: (id) => Boolean(environment.getStore().getSource().get(id)),
  };
}
