/** What the server offers in .intent files, beside diagnostics. */
import type { Connection, Hover, HoverParams, ServerCapabilities } from "vscode-languageserver";
import type { Documents } from "./documents.js";

export interface SpecFeatures {
  readonly capabilities: ServerCapabilities;
  /** A connection has one handler of hovers, so the server calls this for those in a spec. */
  readonly hover?: (params: HoverParams) => Hover | undefined;
}

export const addSpecFeatures: (connection: Connection, documents: Documents) => SpecFeatures = () => ({
  capabilities: {},
});
