/** The functions of Node.js with which configs build paths. */
import { posix } from "node:path";
import { isRelative } from "../../resolve/specifier.js";
import { ABSOLUTE } from "./value.js";

/** `cwd` is where the tool runs, and `here` the folder of the file with the call. */
export function callPathFunction(
  name: string,
  texts: readonly string[],
  { cwd, here }: { readonly cwd: string; readonly here: string },
): string | undefined {
  const [first = "", second] = texts;
  const follow = (from: string, way: string): string =>
    way.startsWith(ABSOLUTE) ? way : posix.join(from, way);
  if (name === "require.resolve") return isRelative(first) ? follow(here, first) : first;
  switch (name.slice(name.lastIndexOf(".") + 1)) {
    case "cwd":
      return cwd;
    case "resolve":
      return texts.reduce(follow, cwd).replace(/\/$/, "");
    case "join":
      return /^(?:join|(?:\w*path|posix)\.join)$/i.test(name) ? posix.join(...texts) : undefined;
    case "dirname":
      return posix.dirname(first);
    case "URL":
      return second === undefined ? first : follow(second.replace(/[^/]*$/, ""), first);
    case "fileURLToPath":
    case "normalize":
    case "normalizePath":
    case "realpathSync":
      return texts.length === 1 ? first : undefined;
    default:
      return undefined;
  }
}
