/** What a renaming of symmetric values does to the values of the heap, and what no renaming changes in them. */
import { holdsSymmetric, innerTypes, type Type } from "../type.js";
import type { Heap } from "./heap.js";
import { IntList, type Memory } from "./limits.js";
import { Memo } from "./memo.js";
import { RowTable } from "./row-table.js";

/** How the values of a type hold symmetric ones. A type that holds none has no form. */
export interface Form {
  readonly id: number;
  readonly kind: "value" | "set" | "map" | "row";
  /** The form of an item of a row. */
  readonly itemAt: (row: number, index: number) => Form | undefined;
  /** By row: where its profile starts; 0 if it has none yet. */
  profiles: Int32Array;
  /** Room for the profile that is being built. */
  readonly scratch: Int32Array;
}

/** The symmetric values of all types are numbered from 0. Value n becomes `targets[n]`. */
export interface Permutation {
  readonly id: number;
  readonly targets: Float64Array;
}

/** With no more renamings than this, a value has room for what each makes of it. */
const FEW_RENAMINGS = 12;

export class Renamer {
  /**
   * Profiles, end to end. Each is a hash of a value that no renaming changes, and then for each symmetric
   * value a hash of the places that it has in there. Where renamings are few, the value's code under each
   * follows, or -1: it is asked for right after the profile, which is then in the processor's cache.
   */
  readonly profiles: IntList;
  private readonly numbers: number[] = [];
  private readonly forms = new Map<string, Form>();
  private readonly renamings: RowTable;
  private readonly memo: Memo;
  private readonly codesPerProfile: number;

  /** `codes` are those of the symmetric values, which can be renamed in `renamingCount` ways. */
  constructor(
    private readonly heap: Heap,
    private readonly memory: Memory,
    private readonly codes: readonly number[],
    renamingCount: number,
  ) {
    this.codesPerProfile = renamingCount <= FEW_RENAMINGS ? renamingCount : 0;
    for (const [number, code] of codes.entries()) this.numbers[code] = number;
    this.renamings = new RowTable(memory, codes.length);
    this.memo = new Memo(memory);
    this.profiles = new IntList(memory);
    this.profiles.push(0);
  }

  formFor(type: Type): Form | undefined {
    if (!holdsSymmetric(type)) return undefined;
    const key = JSON.stringify(type);
    let form = this.forms.get(key);
    if (form) return form;
    const kind =
      type.kind === "string" ? "value" : type.kind === "set" || type.kind === "map" ? type.kind : "row";
    form = {
      id: this.memo.newTerm(),
      kind,
      itemAt: this.itemForms(type),
      profiles: new Int32Array(64),
      scratch: new Int32Array(1 + this.codes.length),
    };
    this.forms.set(key, form);
    return form;
  }

  private itemForms(type: Type): Form["itemAt"] {
    const { heap } = this;
    if ("variants" in type) {
      const variants = type.variants.map(({ fields }) => [
        undefined,
        ...fields.map((field) => this.formFor(field.type)),
      ]);
      return (row, index) => variants[heap.item(row, 0)]![index];
    }
    const inner = innerTypes(type).map((one) => this.formFor(one));
    if (type.kind === "map") return (row, index) => inner[index * 2 < heap.length(row) ? 0 : 1];
    return inner.length === 1 ? () => inner[0] : (_, index) => inner[index];
  }

  /** It is good for as long as `targets` stays as it is. */
  renaming(targets: Float64Array): Permutation {
    return { id: this.renamings.numberOf(targets, targets.length), targets };
  }

  rename(form: Form | undefined, code: number, renaming: Permutation): number {
    if (!form) return code;
    if (form.kind === "value") return this.codes[renaming.targets[this.numbers[code]!]!]!;
    const { memo, profiles } = this;
    if (this.codesPerProfile > 0) {
      const at = this.profile(form, code) + 1 + this.codes.length + renaming.id;
      if (profiles.items[at]! < 0) {
        const renamed = this.renameItems(form, code, renaming);
        profiles.items[at] = renamed;
      }
      return profiles.items[at]!;
    }
    const entry = memo.find(form.id, code, 0, 0, 0, renaming.id);
    if (entry >= 0) return memo.resultAt(entry);
    const renamed = this.renameItems(form, code, renaming);
    memo.keep(renamed, 0, form.id, code, 0, 0, 0, renaming.id);
    return renamed;
  }

  private renameItems(form: Form, row: number, renaming: Permutation): number {
    const { heap } = this;
    const items = heap.items(row);
    for (let index = 0; index < items.length; index++)
      items[index] = this.rename(form.itemAt(row, index), items[index]!, renaming);
    if (form.kind === "row") return heap.row(items);
    return heap.row(sortByKeys(items, form.kind === "map" ? items.length / 2 : items.length));
  }

  /** Where in `profiles` that of a value starts. */
  profile(form: Form, code: number): number {
    if (code >= form.profiles.length) form.profiles = this.memory.grown(form.profiles, code + 1);
    if (form.profiles[code] === 0) {
      const hashes = this.buildProfile(form, code);
      form.profiles[code] = this.profiles.length;
      for (const hash of hashes) this.profiles.push(hash);
      for (let left = this.codesPerProfile; left > 0; left--) this.profiles.push(-1);
    }
    return form.profiles[code]!;
  }

  private buildProfile(form: Form, code: number): Int32Array {
    const hashes = form.scratch.fill(0);
    if (form.kind === "value") {
      hashes[1 + this.numbers[code]!] = 1;
      return hashes;
    }
    const { heap, profiles } = this;
    const length = heap.length(code);
    const size = form.kind === "map" ? length / 2 : length;
    // Large sets are most of the work, and their entries need no mixing of parts.
    if (form.kind === "set") {
      const inner = form.itemAt(code, 0)!;
      for (let index = 0; index < length; index++) {
        const start = this.profile(inner, heap.item(code, index));
        const { items } = profiles;
        for (let at = 0; at < hashes.length; at++)
          hashes[at] = (hashes[at]! + mix(items[start]!, items[start + at]!)) | 0;
      }
      return hashes;
    }
    const entry = hashes.slice();
    for (let first = 0; first < size; first++) {
      entry.fill(form.kind === "row" ? first : 0);
      for (let index = first; index < length; index += size) {
        const [inner, item] = [form.itemAt(code, index), heap.item(code, index)];
        const start = inner ? this.profile(inner, item) : 0;
        for (let at = 0; at < entry.length; at++)
          entry[at] = mix(entry[at]!, inner ? profiles.items[start + at]! : item);
      }
      for (let at = 0; at < entry.length; at++) hashes[at] = (hashes[at]! + mix(entry[0]!, entry[at]!)) | 0;
    }
    return hashes;
  }

  /** A hash of a value in which each symmetric value counts only by its colour. */
  hash(form: Form | undefined, code: number, colours: Int32Array): number {
    if (!form) return code;
    if (form.kind === "value") return colours[this.numbers[code]!]!;
    const length = this.heap.length(code);
    const size = form.kind === "map" ? length / 2 : length;
    let sum = 0;
    for (let first = 0; first < size; first++) {
      let entry = form.kind === "row" ? first : 0;
      for (let index = first; index < length; index += size)
        entry = mix(entry, this.hash(form.itemAt(code, index), this.heap.item(code, index), colours));
      sum = (sum + entry) | 0;
    }
    return sum;
  }
}

/** Sorts the first `size` items. Any after them are their values, and move with them. */
function sortByKeys(items: number[], size: number): number[] {
  if (size > 64) {
    const order = Array.from({ length: size }, (_, index) => index).sort((a, b) => items[a]! - items[b]!);
    return items.map((_, index) => items[order[index % size]! + (index < size ? 0 : size)]!);
  }
  // On a short list, insertion is several times faster than `sort` with its calls.
  for (let next = 1; next < size; next++) {
    for (let at = next; at > 0 && items[at - 1]! > items[at]!; at--) {
      for (let index = at; index < items.length; index += size) {
        const item = items[index]!;
        items[index] = items[index - 1]!;
        items[index - 1] = item;
      }
    }
  }
  return items;
}

export function mix(hash: number, input: number): number {
  const product = Math.imul((Math.imul(hash, 0x85ebca6b) + 0x27d4eb2f) ^ input, 0x9e3779b1);
  return product ^ (product >>> 15);
}
