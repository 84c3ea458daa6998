/** Completes each rationale from the page that its `record` names. */
import { posix } from "node:path";
import { type Diagnostic, error, type Reported, warning } from "../diagnostic/diagnostic.js";
import { didYouMean } from "../diagnostic/wording.js";
import { decodeText } from "../files/decode.js";
import { childPath } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { asStored } from "../files/typed-path.js";
import { parseAdr } from "./adr.js";
import type { Name } from "./expression.js";
import type { Rationale, Spec } from "./spec.js";

/** markdown-it takes seconds, and hundreds of megabytes, for each megabyte of dense markup. */
const MAX_MEGABYTES = 1;

export function readRecords(tree: FileTree, spec: Spec): Reported<Spec> {
  const diagnostics: Diagnostic[] = [];
  const rationales = spec.rationales.map((rationale): Rationale => {
    const { record, decidedBecause } = rationale;
    if (!record) return rationale;
    const found = readPage(tree, record);
    if ("code" in found) {
      diagnostics.push(found);
      return rationale;
    }
    const { file, text } = found;
    const { title, status, date, decision, line } = parseAdr(text);
    if (decision.length + decidedBecause.length === 0) {
      const help = 'give it a section "Decision" or "Decision Outcome", or write `decided because` here';
      diagnostics.push(warning("empty-record", `${file} states no decision`, record.span, help));
    }
    return {
      ...rationale,
      page: { file, line, ...(title !== undefined && { title }) },
      status: rationale.status ?? (status ? { text: status, span: record.span } : undefined),
      discovered: rationale.discovered ?? date,
      decidedBecause: decidedBecause.length > 0 ? decidedBecause : decision,
    };
  });
  return { value: { ...spec, rationales }, diagnostics };
}

/** The pages that the spec has read, by project path. */
export function listRecords({ rationales }: Spec): string[] {
  return rationales.flatMap(({ page }) => page?.file ?? []);
}

function readPage(tree: FileTree, { text, span }: Name): { file: string; text: string } | Diagnostic {
  const written = text.replaceAll("\\", "/");
  if (/^(?:[a-z]+:|\/)/i.test(written) || !/\.(?:mdx?|markdown)$/i.test(written)) {
    const help = 'write one such as "docs/adr/0003-offline.md"; an address belongs in `source`';
    return error("missing-record", `"${text}" is not the relative path of a Markdown page`, span, help);
  }
  const folder = /^\.\.?\//.test(written) ? posix.dirname(span.file) : ".";
  const file = asStored(tree, posix.join(folder, written));
  const bytes = tree.read(file);
  if (bytes && bytes.length <= MAX_MEGABYTES * 2 ** 20) return { file, text: decodeText(bytes) };
  if (bytes) return error("limit", `${file} is larger than ${MAX_MEGABYTES} MB`, span);
  const parent = posix.dirname(file);
  const help =
    didYouMean(
      file,
      tree.entriesOf(parent).map(({ name }) => childPath(parent, name)),
    ) ?? "the path is read from the project root or, if it starts with ./ or ../, from this spec's folder";
  return error("missing-record", `cannot find the page ${file}`, span, help);
}
