/**
 * The record of what was read. Whatever was computed from a tree holds for as long as the tree gives the
 * same answers, so no cache needs a list of what can change its results, which could lack an entry.
 */
import { attempt } from "../diagnostic/diagnostic.js";
import { pathsDownTo } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { hashOf } from "./store.js";

const QUESTIONS = ["kindOf", "entriesOf", "read", "realPath", "stampOf", "isTracked"] as const;

type Question = (typeof QUESTIONS)[number];

/** The answers that a tree gave, in short, by `question:path`. */
export type Reads = Map<string, string>;

const UNREADABLE = "!";

/** The tree, noting in `reads` all that it is asked. */
export function recordingTree(tree: FileTree, reads: Reads): FileTree {
  function noting<Answer>(question: Question, ask: (path: string) => Answer): (path: string) => Answer {
    return (path) => {
      const key = `${question}:${path}`;
      if (reads.has(key)) return ask(path);
      reads.set(key, UNREADABLE);
      const answer = ask(path);
      reads.set(key, digest(answer, path));
      return answer;
    };
  }
  const read = noting("read", (path) => tree.read(path));
  return {
    ...tree,
    kindOf: noting("kindOf", (path) => tree.kindOf(path)),
    entriesOf: noting("entriesOf", (path) => tree.entriesOf(path)),
    // A stamp that was taken before the read vouches for the contents, and is cheaper to check.
    read: (path) => (reads.get(`stampOf:${path}`) ? tree.read(path) : read(path)),
    realPath: noting("realPath", (path) => tree.realPath(path)),
    isTracked: noting("isTracked", (path) => tree.isTracked(path)),
    stampOf: noting("stampOf", (path) => tree.stampOf(path)),
  };
}

export function stillHold(tree: FileTree, reads: Iterable<readonly [string, string]>): boolean {
  for (const [key, answer] of reads) if (askAgain(tree, key) !== answer) return false;
  return true;
}

/** The files whose contents have changed, or nothing if any other answer has. */
export function findEdited(tree: FileTree, reads: Reads): string[] | undefined {
  const edited = new Set<string>();
  for (const [key, answer] of reads) {
    if (askAgain(tree, key) === answer) continue;
    const file = /^(?:read|stampOf):(.*)/s.exec(key)?.[1];
    if (file === undefined) return undefined;
    edited.add(file);
  }
  return [...edited];
}

export function forgetContents(reads: Reads, file: string): void {
  reads.delete(`stampOf:${file}`);
  reads.delete(`read:${file}`);
}

/** Whether an answer about one of the paths, or else about any path, is no longer the same. */
export function hasChanged(tree: FileTree, reads: Reads, paths?: readonly string[]): boolean {
  const keysAbout = (path: string): string[] => [
    ...QUESTIONS.map((question) => `${question}:${path}`),
    ...pathsDownTo(path).map((above) => `kindOf:${above}`),
  ];
  for (const key of paths?.flatMap(keysAbout) ?? reads.keys()) {
    const answer = reads.get(key);
    // A file too young for a stamp is known by its contents, and has not changed when it comes to have one.
    const isYoung = answer === "" && key.startsWith("stampOf:") && reads.has(key.replace("stampOf", "read"));
    if (answer !== undefined && !isYoung && askAgain(tree, key) !== answer) return true;
  }
  return false;
}

function askAgain(tree: FileTree, key: string): string {
  const colon = key.indexOf(":");
  const path = key.slice(colon + 1);
  return attempt([], () => digest(tree[key.slice(0, colon) as Question](path), path)) ?? UNREADABLE;
}

function digest(answer: unknown, path: string): string {
  if (answer === undefined) return "";
  if (typeof answer === "boolean") return String(answer);
  if (typeof answer === "string") return answer === path ? "=" : `:${answer}`;
  return hashOf(Buffer.isBuffer(answer) ? answer : JSON.stringify(answer));
}
