const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;
const COMPONENT = /\.(?:vue|svelte|astro)$/;
const STYLESHEET = /\.(?:p?css|postcss|s[ac]ss|less)$/;

/** Whether the file is code, as opposed to a stylesheet, an image or data. */
export function isSourceFile(path: string): boolean {
  return SOURCE.test(path);
}

export function isStylesheet(path: string): boolean {
  return STYLESHEET.test(path);
}

/** Stylesheets and MDX have imports, though they do not count as code. */
export function canImport(path: string): boolean {
  return isSourceFile(path) || isStylesheet(path) || path.endsWith(".mdx");
}

/** Whether the file is markup with scripts in it. */
export function isComponentFile(path: string): boolean {
  return COMPONENT.test(path);
}
