import { describe, expect, test } from "vitest";
import { IntList, LimitReached, Memory } from "../../src/behavior/runtime/limits.js";

const LIMIT = 2 ** 20;

describe("the memory of a search", () => {
  test("a list can fill nearly all of it, and keeps its items", () => {
    const list = new IntList(new Memory(LIMIT));
    expect(() => {
      while (list.length <= LIMIT) list.push(list.length);
    }).toThrow(LimitReached);
    expect(list.length * 4).toBeGreaterThan(LIMIT * 0.95);
    expect(list.length * 4).toBeLessThanOrEqual(LIMIT);
    expect(list.items.every((item, index) => item === index)).toBe(true);
  });

  test("a table that is copied counts twice", () => {
    const memory = new Memory(LIMIT);
    const table = memory.integers(LIMIT / 32);
    memory.claim(memory.left - table.byteLength);
    expect(() => memory.grown(table, table.length + 1)).toThrow(LimitReached);
  });

  test("near the limit, a table that is outgrown or released is freed at once", () => {
    const memory = new Memory(LIMIT);
    const old = memory.integers(40_000);
    const larger = memory.grown(old, 40_001);
    expect([old.byteLength, memory.left]).toEqual([0, LIMIT - larger.byteLength]);
    memory.releaseAll();
    expect([larger.byteLength, memory.left]).toEqual([0, LIMIT]);
  });
});
