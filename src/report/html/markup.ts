/** HTML in which whatever is put into a template is text, unless it is itself `Markup`. */
import { escapeXml } from "../escape.js";

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Attributes must be in double quotes. The template's own indentation is dropped: it would be half of a big page. */
export function markup(template: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  const parts = template.map((part, index) => part.replace(/\n\s*/g, "\n") + sourceOf(contents[index]));
  return new Markup(parts.join(""));
}

function sourceOf(content: Content): string {
  if (content === undefined || content === false) return "";
  if (content instanceof Markup) return content.source;
  return typeof content === "object" ? content.map(sourceOf).join("") : escapeXml(String(content));
}
