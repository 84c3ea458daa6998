/** Users' text as one harmless line: a control character could steer the terminal or the CI runner. */
export function printable(text: string): string {
  return text
    .replace(/\s*[\r\n]\s*/g, " ")
    .replaceAll("\t", "    ")
    .replace(/\p{Cc}/gu, "\uFFFD");
}
