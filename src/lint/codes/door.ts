/** The small behaviour that most examples vary. */
export const STATES = "states { open { initial: true }  shut { terminal: true } }";
export const CLOSE = "transitions { open -> shut on close }";
export const KNOCKS = "variables { knocks: Nat = 0 }";
export const DOOR = door(STATES, CLOSE);

export function door(...clauses: string[]): string {
  return `behavior Door {\n    ${clauses.join("\n    ")}\n}`;
}
