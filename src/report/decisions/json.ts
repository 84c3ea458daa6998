import type { SystemRecord } from "../../decisions/record.js";
import { asJson } from "../json.js";

export function decisionsAsJson(systems: readonly SystemRecord[]): string {
  return asJson({ version: 1, systems });
}

/** Intent's own export counts too: it has no `version`. */
export function isGeneratedJson(text: string): boolean {
  try {
    const { systems, ...rest } = JSON.parse(text) as { systems?: unknown };
    return (
      Array.isArray(systems) &&
      systems.every((system: object) => "rationales" in system) &&
      Object.keys(rest).every((key) => key === "version")
    );
  } catch {
    return false;
  }
}
