/** A client and a server, with the code that both use. */
import { type Architecture, type ComponentDraft, FEW } from "../architecture.js";
import type { Area } from "../area.js";
import { anyOf } from "../spelling.js";

const CLIENT = ["client", "frontend"];
/** These also name other things, so they count only beside a shared folder. */
const PERHAPS_CLIENT = ["app", "web"];
const SERVER = ["server", "backend"];
const SHARED = ["shared", "common"];

export function recognizeClientServer(area: Area): Architecture | undefined {
  const [server, shared] = [area.find(SERVER), area.find(SHARED)];
  const client = area.find(area.find(CLIENT).length > 0 || shared.length === 0 ? CLIENT : PERHAPS_CLIENT);
  if (client.length === 0 || server.length === 0) return undefined;
  // In a framework that renders on the server, `app` imports `server` by design.
  if (area.countImports(client, server) > (CLIENT.includes(client[0]!) ? FEW : 0)) return undefined;

  const sides = [...client, ...server, ...shared];
  // Such as plugins, each with a client half and a server half.
  const split = area.folders
    .filter((folder) => !sides.includes(folder))
    .map((folder) => `${anyOf([folder])}/*`)
    .filter((parent) => [CLIENT, SERVER].every((names) => area.find(names, parent).length > 0));
  const side = (name: string, own: readonly string[], names: readonly string[]): ComponentDraft =>
    area.component(name, [
      ...own,
      ...split.flatMap((parent) => area.find(names, parent).map((folder) => `${parent}/${folder}`)),
    ]);
  const components = [
    side("Client", client, CLIENT),
    side("Server", server, SERVER),
    side("Shared", shared, SHARED),
  ].filter(({ paths }) => paths.length > 0);
  const names = components.map(({ name }) => name);
  return {
    name: "a client and a server",
    preset: "client-server",
    components,
    constraints: [
      {
        name: "sides",
        comment: "Neither side imports the other, except that the client may use the server's types.",
        rules: [`client_server(${names[0]}, ${names[1]})`],
      },
      {
        name: "shared",
        comment: "Shared code runs on both sides, so it imports neither.",
        rules: names.length > 2 ? [`!${names[2]}.depends([${names[0]}, ${names[1]}])`] : [],
      },
    ],
  };
}
