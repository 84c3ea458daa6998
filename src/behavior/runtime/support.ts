/** What generated code calls for anything that can fail or run away. A `site` is the index of a term. */
import type { Span } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import { listSubterms, type Term } from "../term.js";
import type { Type } from "../type.js";
import { printValue } from "../value.js";
import { decode, inAscendingOrder } from "./decode.js";
import type { Heap } from "./heap.js";
import { LimitReached, MAX_WORK } from "./limits.js";

/** An expression that has no value, or a value that has left its bounds. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export class Support {
  readonly sites: Term[] = [];
  /** Of the evaluation that is under way, and of all before it. */
  work = 0;
  pastWork = 0;
  private readonly ascendingSets = new Map<string, number>();

  constructor(private readonly heap: Heap) {}

  fail(site: number, message: string): never {
    throw new Fault(message, this.sites[site]!.span);
  }

  begin(): void {
    this.pastWork += this.work;
    this.work = 0;
  }

  spend(work: number): number {
    if ((this.work += work) <= MAX_WORK) return work;
    throw new LimitReached("work", `one state would take more than ${counted(MAX_WORK, "step")} to evaluate`);
  }

  exact(integer: number): number {
    if (Math.abs(integer) <= Number.MAX_SAFE_INTEGER) return integer;
    throw new LimitReached("value", "an integer would be larger than 2^53");
  }

  remainder(dividend: number, divisor: number, site: number): number {
    // The remainder of two doubles is many times slower than that of two small integers.
    if (dividend >= 0 && divisor > 0 && dividend < 2 ** 31 && divisor < 2 ** 31)
      return (dividend | 0) % (divisor | 0);
    if (divisor === 0) this.fail(site, "it divides by zero");
    const rest = dividend % divisor;
    return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest;
  }

  divide(dividend: number, divisor: number, site: number): number {
    return (dividend - this.remainder(dividend, divisor, site)) / divisor;
  }

  isBetween(integer: number, least: number, greatest: number): number {
    return integer >= least && integer <= greatest ? 1 : 0;
  }

  isSubset(part: number, whole: number): number {
    return this.heap.items(part).every((item) => this.heap.has(whole, item)) ? 1 : 0;
  }

  lookUp(map: number, key: number, site: number): number {
    const index = this.heap.indexOfValue(map, key);
    return index >= 0 ? this.heap.item(map, index) : this.missingKey(key, site);
  }

  private missingKey(key: number, site: number): never {
    const keyType = listSubterms(this.sites[site]!)[1]!.type;
    return this.fail(site, `the map has no key ${printValue(decode(this.heap, keyType, key))}`);
  }

  /** The index in its row of a sequence's item. */
  position(sequence: number, place: number, site: number): number {
    const length = this.heap.length(sequence);
    if (place >= 1 && place <= length) return place - 1;
    return this.fail(site, `a sequence of ${counted(length, "item")}, counted from 1, has no item ${place}`);
  }

  at(sequence: number, place: number, site: number): number {
    return this.heap.item(sequence, this.position(sequence, place, site));
  }

  put(sequence: number, place: number, item: number, site: number): number {
    return this.heap.withItem(sequence, this.position(sequence, place, site), item);
  }

  inhabited(row: number, site: number): number {
    return this.heap.length(row) > 0 ? row : this.fail(site, "it takes an item of something that is empty");
  }

  last(row: number): number {
    return this.heap.item(row, this.heap.length(row) - 1);
  }

  messageField(message: number, variant: number, index: number, site: number): number {
    if (this.heap.item(message, 0) !== variant) this.missingField(message, variant, index, site);
    return this.heap.item(message, index + 1);
  }

  private missingField(message: number, variant: number, index: number, site: number): never {
    const { variants } = listSubterms(this.sites[site]!)[0]!.type as Extract<Type, { kind: "message" }>;
    const [actual, field] = [variants[this.heap.item(message, 0)]!, variants[variant]!.fields[index]!];
    return this.fail(site, `it reads \`.${field.name}\` of \`${actual.name}\`, which has no such field`);
  }

  /** For `choose`, whose site has the type of the set's items. */
  ascending(set: number, site: number): number {
    const key = `${site} ${set}`;
    if (this.ascendingSets.size > 100_000) this.ascendingSets.clear();
    if (!this.ascendingSets.has(key))
      this.ascendingSets.set(key, inAscendingOrder(this.heap, this.sites[site]!.type, set));
    return this.ascendingSets.get(key)!;
  }
}

/** Tests that no `Nat` anywhere in a value is below 0; nothing if the type has no `Nat`. */
export function naturalTest(heap: Heap, type: Type): ((code: number) => boolean) | undefined {
  if (type.kind === "int") return type.natural && ((code) => code >= 0);
  if (type.kind === "bool" || type.kind === "string") return undefined;
  if (type.kind === "message") {
    const tests = type.variants.map(({ fields }) =>
      naturalTest(heap, { kind: "tuple", items: [{ kind: "int" }, ...fields.map((field) => field.type)] }),
    );
    return tests.some(Boolean) ? (code) => tests[heap.item(code, 0)]?.(code) ?? true : undefined;
  }
  const inner =
    "of" in type
      ? [type.of]
      : "key" in type
        ? [type.key, type.value]
        : "items" in type
          ? type.items
          : type.fields.map((field) => field.type);
  const tests = inner.map((one) => naturalTest(heap, one));
  if (!tests.some(Boolean)) return undefined;
  // Each inner type has an equal share of the row.
  return (code) =>
    heap
      .items(code)
      .every((item, index, row) => tests[Math.floor((index * tests.length) / row.length)]?.(item) ?? true);
}
