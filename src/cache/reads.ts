import { Refusal } from "../diagnostic/diagnostic.js";
import type { FileTree } from "../files/tree.js";
import { hashOf } from "./store.js";

type Question = "kindOf" | "entriesOf" | "read" | "realPath" | "stampOf";

/** The answers that a tree gave, in short, by `question:path`. */
export type Observations = Map<string, string>;

/** A tree that notes all it is asked. What was computed from it holds for as long as the answers do. */
export function observedTree(tree: FileTree, seen: Observations): FileTree {
  function noting<Answer>(question: Question, ask: (path: string) => Answer): (path: string) => Answer {
    return (path) => {
      const answer = ask(path);
      const key = `${question}:${path}`;
      if (!seen.has(key)) seen.set(key, digest(answer, path));
      return answer;
    };
  }
  const read = noting("read", (path) => tree.read(path));
  return {
    ...tree,
    kindOf: noting("kindOf", (path) => tree.kindOf(path)),
    entriesOf: noting("entriesOf", (path) => tree.entriesOf(path)),
    // A stamp that was taken before the read vouches for the contents, and is cheaper to check.
    read: (path) => (seen.get(`stampOf:${path}`) ? tree.read(path) : read(path)),
    realPath: noting("realPath", (path) => tree.realPath(path)),
    stampOf: noting("stampOf", (path) => tree.stampOf(path)),
  };
}

export function stillHold(tree: FileTree, seen: Iterable<readonly [string, string]>): boolean {
  try {
    for (const [key, answer] of seen) {
      const colon = key.indexOf(":");
      const path = key.slice(colon + 1);
      if (digest(tree[key.slice(0, colon) as Question](path), path) !== answer) return false;
    }
    return true;
  } catch (thrown) {
    if (thrown instanceof Refusal) return false;
    throw thrown;
  }
}

function digest(answer: unknown, path: string): string {
  if (answer === undefined) return "";
  if (typeof answer === "string") return answer === path ? "=" : `:${answer}`;
  return hashOf(Buffer.isBuffer(answer) ? answer : JSON.stringify(answer));
}
