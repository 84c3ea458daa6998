import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";

/** What a rule reports. Its code and level come from the registry and the catalogue. */
export type Finding = Pick<Diagnostic, "message" | "help"> & { readonly span: Span };
