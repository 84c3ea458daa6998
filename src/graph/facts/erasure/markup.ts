/**
 * Whether a component's markup may use a name: as it is, as `<my-list>` or `v-focus`, or as the store `$name`.
 * Svelte's own compiler drops no import that is not marked, and a template in another file is not read.
 */
export function usedByMarkup(path: string, text: string, code: string): (local: string) => boolean {
  if (path.endsWith(".svelte") || /<template\s[^<>]*\bsrc\s*=/.test(text)) return () => true;
  const fold = (word: string): string => word.replace(/[-$]/g, "").toLowerCase();
  const words = new Set<string>();
  for (const { 0: word, index } of text.matchAll(/[\p{ID_Continue}$-]+/gu)) {
    if (!code.startsWith(word, index)) for (const part of [word, ...word.split("-")]) words.add(fold(part));
  }
  words.delete("");
  return (local) => words.has(fold(local));
}
