/** Users' text as one harmless line: a control character could steer the terminal or the CI runner. */
export function printable(text: string): string {
  return text
    .replace(/\s+/g, (space) => (/[\r\n\u2028\u2029]/.test(space) ? " " : space))
    .replaceAll("\t", "    ")
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** GitHub's runner obeys `::` at the start of a line, indented or not, and `##[` anywhere. */
export function withoutCommands(output: string): string {
  return output.replace(/^([^\S\n]*)::/gm, "$1\\::").replaceAll("##[", "##\\[");
}
