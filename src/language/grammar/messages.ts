/** Parse errors in words that a user knows. */
import { EOF, type IParserErrorMessageProvider, type IToken, tokenLabel } from "chevrotain";
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";

export function expectation(expected: string, found: IToken | undefined): string {
  if (!found || found.tokenType === EOF) return `expected ${expected}, but the file ends`;
  const [shown = ""] = found.image.slice(0, 40).split("\n");
  return `expected ${expected}, found \`${shown}\``;
}

export const messages: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) => expectation(tokenLabel(expected), actual),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => expectation("a declaration", firstRedundant),
  buildNoViableAltMessage: ({ customUserDescription = "more", actual }) =>
    expectation(customUserDescription, actual[0]),
  buildEarlyExitMessage: ({ customUserDescription = "more", actual }) =>
    expectation(customUserDescription, actual[0]),
};

/** Words that open constructs of the Intent language which nothing here evaluates. */
const UNSUPPORTED = new Set([
  ...["grounding", "strengthens", "protocol", "binds", "extends", "requires", "template", "refines", "with"],
  ...["executable", "model", "vars", "memory", "transition", "fixture", "projection", "mbt"],
  ...["defaults", "source_of_truth"],
]);

export function isUnsupported({ image }: IToken): boolean {
  return UNSUPPORTED.has(image);
}

export function unsupported({ image }: IToken, at: Span): Diagnostic {
  const help = "remove it or comment it out: what is not checked cannot pass";
  return error("unsupported", `Intent's \`${image}\` is not supported here`, at, help);
}
