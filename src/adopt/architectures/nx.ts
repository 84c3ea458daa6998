/** An Nx workspace: a monorepo whose projects are tagged by `scope:` and `type:`. */
import { printString } from "../../language/print.js";
import { type Architecture, FEW } from "../architecture.js";
import type { Area } from "../area.js";
import { oneOrList } from "../spelling.js";
import { recognizeWorkspace } from "./workspace.js";

/** The usual types of library, from the top down. */
const TYPES = [
  ["type:feature"],
  ["type:ui", "type:data-access", "type:state", "type:data"],
  ["type:util", "type:utils", "type:types", "type:model"],
];
const SHARED = ["scope:shared", "scope:common", "scope:core"];

export function recognizeNx(area: Area): Architecture | undefined {
  const workspace = area.survey.tree.kindOf("nx.json") && recognizeWorkspace(area);
  if (!workspace) return undefined;
  const tags = [...new Set(area.survey.projects.flatMap((project) => project.tags))].sort();
  const present = (wanted: readonly string[]): string[] => wanted.filter((tag) => tags.includes(tag));
  const tagged = (wanted: readonly string[], more: readonly string[] = []): string =>
    oneOrList([...wanted.map((tag) => `tagged(${printString(tag)})`), ...more]);
  const tests = area.withoutTests([]).map(printString);
  const types = TYPES.map(present).filter((layer) => layer.length > 0);
  const scopes = tags.filter((tag) => tag.startsWith("scope:"));
  const shared = present(SHARED);
  const keepsToItself = (scope: string): string =>
    `!${tagged([scope], tests)}.depends(tagged("scope:*") \\ ${tagged([...new Set([scope, ...shared])])})`;
  return {
    ...workspace,
    name: "an Nx workspace",
    constraints: [
      ...workspace.constraints,
      {
        name: "types",
        comment: "Top to bottom: a type of library may import those after it, and none before it.",
        rules:
          types.length > 1
            ? [`layered([\n${types.map((layer) => `${tagged(layer, tests)},\n`).join("")}])`]
            : [],
        mostDebt: FEW,
      },
      {
        name: "scopes",
        comment: "A scope imports no other scope, unless that is shared.",
        rules: scopes.length > 1 ? scopes.map(keepsToItself) : [],
        mostDebt: FEW,
      },
    ],
  };
}
