/** Follows a chain through the bindings of its file, to an import, a top-level declaration or a free name. */
import { DEFAULT_EXPORT, type MentionTarget } from "../symbol-facts.js";
import { VALUE, type Chain } from "./scope.js";

/** Aliases can form a ring. Each is a mention where it is made, so cutting a long line of them short loses no use. */
const MAX_ALIASES = 32;

/** Written like names, but nobody's. */
const NOT_NAMES = new Set(["", "undefined", "arguments", "const", "this"]);

/**
 * The nearest comes first. Past `const copy = original` only a global is followed, so that `copy.member` is seen;
 * `throughCopies` follows anything.
 */
export function resolveTargets(start: Chain, throughCopies = false): MentionTarget[] {
  const targets: MentionTarget[] = [];
  let chain = start;
  let { members } = start;
  let onlyGlobals = false;
  for (let hops = 0; hops < MAX_ALIASES; hops++) {
    const { root, meaning } = chain;
    if (chain.isChoice) onlyGlobals = true;
    if (typeof root === "number") {
      if (!onlyGlobals) targets.push(importTarget([root, ...members], chain));
      break;
    }
    const binding = chain.scope.lookUp(root, meaning);
    if (binding?.declared && !onlyGlobals) targets.push({ path: [root] });
    const isFree = !binding || (binding.erased && meaning === VALUE);
    if (isFree && !NOT_NAMES.has(root)) targets.push({ path: [root, ...members], free: true });
    const origin = binding?.standsFor ?? binding?.copyOf;
    if (!origin) break;
    onlyGlobals ||= !binding?.standsFor && !throughCopies;
    chain = origin;
    members = origin.members.concat(members);
  }
  return targets;
}

/** A local name is of interest only for what has none of its own. */
function importTarget(path: MentionTarget["path"], { members, alias }: Chain): MentionTarget {
  return alias !== undefined && members.every((member) => member === DEFAULT_EXPORT)
    ? { path, alias }
    : { path };
}
