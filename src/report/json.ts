export function asJson(document: object): string {
  return `${JSON.stringify(document, undefined, 2)}\n`;
}
