import { once } from "../../collections/memoize.js";
import type { FileTree } from "../../files/tree.js";
import { openStore } from "../../cache/store.js";

/** A stored value for each file. It is read when first needed, and written only if it changed. */
interface FileTable<Value> {
  get(file: string): Value | undefined;
  set(file: string, value: Value): void;
  save(): void;
}

export function openFileTable<Value>(
  tree: FileTree,
  folder: string | undefined,
  name: string,
): FileTable<Value> {
  const store = openStore<[string, Value][]>(folder, name);
  const rows = once(() => new Map(store.load()));
  let isChanged = false;
  return {
    get: (file) => rows().get(file),
    set(file, value) {
      rows().set(file, value);
      isChanged = true;
    },
    save() {
      if (isChanged) store.save([...rows()].filter(([file]) => stillExists(tree, file)));
      isChanged = false;
    },
  };
}

/** A file that has become unreadable, and that this run did not need, must not stop it. */
export function stillExists(tree: FileTree, file: string): boolean {
  try {
    return tree.kindOf(file) === "file";
  } catch {
    return false;
  }
}
