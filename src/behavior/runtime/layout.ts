import type { Machine } from "../machine.js";

/** Where a state keeps what: the variables first, then the control state of each copy of each part. */
export interface Layout {
  readonly width: number;
  readonly parts: readonly { readonly start: number; readonly copies: number }[];
}

export function layoutOf(machine: Machine, copiesOfParts: readonly number[]): Layout {
  let width = machine.variables.length;
  const parts = copiesOfParts.map((copies) => ({ start: (width += copies) - copies, copies }));
  return { width, parts };
}
