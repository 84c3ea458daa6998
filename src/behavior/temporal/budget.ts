/** Ends a search that can give no verdict. Its message says why, to the user. */
export class LimitReached extends Error {}

/** Counts the memory of one search. Nothing is given back, so it errs on the safe side. */
export class Budget {
  constructor(private bytesLeft: number) {}

  spend(bytes: number): void {
    this.bytesLeft -= bytes;
    if (this.bytesLeft < 0)
      throw new LimitReached("the search for a cycle needs more memory than it may use");
  }

  integers(length: number): Int32Array {
    this.spend(length * Int32Array.BYTES_PER_ELEMENT);
    return new Int32Array(length);
  }

  flags(length: number): Uint8Array {
    this.spend(length);
    return new Uint8Array(length);
  }
}

/** A list of integers that grows within a budget. */
export class IntegerList {
  items: Int32Array = new Int32Array(16);
  length = 0;

  constructor(private readonly budget: Budget) {}

  push(item: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = item;
  }

  private grow(): void {
    this.budget.spend(this.items.byteLength);
    const larger = new Int32Array(this.length * 2);
    larger.set(this.items);
    this.items = larger;
  }
}
