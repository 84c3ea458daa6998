import { posix } from "node:path";

/** The file that an import of one of these absent paths will lead to once it is generated, if git ignores it. */
export function ungeneratedFile(
  paths: readonly string[],
  isIgnored: (file: string) => boolean,
): string | undefined {
  return paths
    .flatMap((path) => {
      const ending = posix.extname(path);
      const implied = [`${path}.ts`, `${path}/index.ts`];
      if (!/^\.[cm]?jsx?$/.test(ending)) return ending ? [path, ...implied] : implied;
      const source = path.replace(/js(x?)$/, "ts$1");
      // Where all that the compiler writes beside its sources is ignored, `./gone.js` is a plain mistake.
      const isEmitted = isIgnored(posix.join(path, `../any${ending}`)) && !isIgnored(source);
      return isEmitted ? [] : [path, source];
    })
    .find(isIgnored);
}
