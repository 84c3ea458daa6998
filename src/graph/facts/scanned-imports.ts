import { compiler } from "../compiler.js";
import { type ImportSite, referenceSites } from "./import-sites.js";

/** How far before a specifier its keyword is looked for. */
const LOOK_BACK = 2000;

/** The compiler throws on `/// <reference path="" />`. */
const EMPTY_REFERENCE = /(?:path|types|lib)\s*=\s*(?:""|'')/gi;

/** The imports that tokens alone show, for a text on which the parser stumbled. */
export function scannedImports(code: string): ImportSite[] {
  const readable = code.replace(EMPTY_REFERENCE, (attribute) => " ".repeat(attribute.length));
  const { importedFiles, referencedFiles, typeReferenceDirectives } = compiler().preProcessFile(
    readable,
    true,
    true,
  );
  const references = referenceSites(referencedFiles, typeReferenceDirectives);
  const imports = importedFiles.flatMap(({ fileName, pos, end }): ImportSite[] => {
    const before = code.slice(Math.max(0, pos - LOOK_BACK), pos).trimEnd();
    const isClosed = code[end + 1] === code[pos];
    const kind = isClosed ? kindAfter(before) : undefined;
    return kind ? [{ specifier: fileName, start: pos, end: end + 2, ...kind }] : [];
  });
  return [...references, ...imports];
}

/** The scanner also lists `declare module "x"` and AMD dependencies, which are not imports. */
function kindAfter(before: string): Pick<ImportSite, "form" | "typeOnly"> | undefined {
  if (/require\s*\($/.test(before)) return { form: "require", typeOnly: false };
  if (/import\s*\($/.test(before)) return { form: "dynamic", typeOnly: false };
  if (!/(?:from|import)$/.test(before)) return undefined;
  return {
    form: "import",
    typeOnly: /(?:import|export)\s+type\b(?!\s*(?:,|from$))[^;"'=]*from$/.test(before),
  };
}
