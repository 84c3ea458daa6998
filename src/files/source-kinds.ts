const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;
const COMPONENT = /\.(?:vue|svelte|astro)$/;

/** Whether the file is code, as opposed to a stylesheet, an image or data. */
export function isSourceFile(path: string): boolean {
  return SOURCE.test(path);
}

/** Whether the file is markup with scripts in it. */
export function isComponentFile(path: string): boolean {
  return COMPONENT.test(path);
}
