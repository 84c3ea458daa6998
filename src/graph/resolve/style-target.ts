/** Where the import of a stylesheet leads, by the rules of Sass, Less and the bundlers. */
import { posix } from "node:path";
import { childPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import { firstFile } from "./file-lookup.js";
import { stringsIn } from "./manifest.js";
import { explainMiss, pathTarget } from "./path-target.js";
import type { Lookups, Request, Target } from "./request.js";
import { isRelative, packageNameOf } from "./specifier.js";
import { resolveTarget } from "./target.js";

const ENDINGS = { css: [".css"], sass: [".scss", ".sass", ".css"], less: [".less", ".css"] };
const STYLE = /\.(?:p?css|postcss|s[ac]ss|less|styl)$/;

type StyleForm = keyof typeof ENDINGS;

export function isStyleForm(form: string): form is StyleForm {
  return Object.hasOwn(ENDINGS, form);
}

export function styleTarget(lookups: Lookups, written: Request, form: StyleForm): Target {
  const { tree, packages } = lookups;
  const { folder } = written;
  const request = { ...written, conditions: new Set([form, "style", "default"]) };
  const within = (base: string, name: string): Target | undefined => {
    const paths = spellingsOf(name, form).map((spelling) => pathFrom(tree, base, spelling));
    const file = firstFile(tree, paths);
    return file === undefined ? undefined : pathTarget(lookups, request, [file], file);
  };

  const beside = within(folder, request.specifier);
  if (beside) return beside;
  if (isRelative(request.specifier)) {
    const [likeliest] = spellingsOf(request.specifier, form);
    return explainMiss(lookups, request, [pathFrom(tree, folder, likeliest!)]);
  }

  // `~` and `pkg:` say that a package follows, but an alias may start with `~` too.
  const specifier = request.specifier.replace(/^(?:pkg:|~(?!\/))/, "");
  for (const name of new Set([request.specifier, specifier]))
    for (const spelling of [name, ...spellingsOf(name, form)]) {
      const target = resolveTarget(lookups, { ...request, specifier: spelling });
      if ("to" in target && STYLE.test(target.to)) return target;
    }

  const name = packageNameOf(specifier);
  const local = name === undefined ? undefined : packages.local(folder, name);
  const entries = local && name === specifier ? [local.fields[form], local.fields.style, "index"] : [];
  for (const entry of stringsIn(entries)) {
    const found = within(local!.folder, entry);
    if (found) return found;
  }

  // The load paths are in a build tool's options. These two are the usual ones.
  const home = packages.around(folder)?.folder ?? ".";
  const isPackage = name === undefined || local !== undefined || packages.isDependency(folder, name);
  const loaded = isPackage
    ? undefined
    : (within(home, specifier) ?? within(childPath(home, "src"), specifier));
  return loaded ?? resolveTarget(lookups, { ...request, specifier });
}

/** With each ending, as a partial, and as a folder's index. */
function spellingsOf(name: string, form: StyleForm): string[] {
  const withEndings = (stem: string): string[] => ENDINGS[form].map((ending) => stem + ending);
  const whole = STYLE.test(name) ? [name] : [...withEndings(name), name, ...withEndings(`${name}/index`)];
  if (form !== "sass") return whole;
  return whole.flatMap((path) => [
    path,
    `${path.slice(0, -posix.basename(path).length)}_${posix.basename(path)}`,
  ]);
}
