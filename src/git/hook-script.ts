/** The text of a pre-commit hook. Each project in a repository has one marked block in it. */
export interface HookCall {
  /** Where to run, from the top of the working tree. */
  readonly folder: string;
  readonly args: readonly string[];
  /** The git folder of the one repository to run in, for a hook that others may share. */
  readonly onlyIn?: string;
}

export const EMPTY_HOOK = "#!/bin/sh\n";

/** A hook that cannot be edited gets this name. It has no extension, which Node would refuse. */
export const SET_ASIDE = "pre-commit-before-arch";

export const CHAINING_HOOK = `${EMPTY_HOOK}earlier="$(dirname -- "$0")/${SET_ASIDE}"
[ ! -x "$earlier" ] || exec "$earlier" "$@"
`;

const NOT_INSTALLED =
  "arch-intent is not installed, so this commit cannot be checked. Install the project's dependencies, or skip the check with git commit --no-verify.";

const REFUSED = "arch-intent refused this commit. It checks what is staged, so run git add after a fix.";

/** husky 8's line runs the whole script again, so a block above it would run twice. husky 4's has no `_/`, and exits. */
const PREAMBLE = /^(?:#!.*\n)?(?:(?:\s*#.*\n)*?\s*\. .*_\/husky\.sh.*\n)?/;

export function isShellScript(text: string): boolean {
  return text.startsWith("#!") ? /^#!.*[/ ](?:ba|da|k|z|a)?sh(?:\s|$)/.test(text) : !text.includes("\0");
}

/** The block comes first, since the rest may end in `exit` or `exec`, and its status is the hook's. */
export function withBlock(script: string, call: HookCall): string {
  const [before, after] = around(script, call.folder) ?? afterPreamble(script);
  return before + printBlock(call) + after;
}

export function withoutBlock(script: string, folder: string): string {
  return around(script, folder)?.join("") ?? script;
}

function afterPreamble(script: string): [string, string] {
  const [preamble = ""] = PREAMBLE.exec(`${script}\n`) ?? [];
  return [preamble, script.slice(preamble.length)];
}

function around(script: string, folder: string): [string, string] | undefined {
  const [opening, closing] = markersOf(folder);
  const start = script.indexOf(opening);
  const end = script.indexOf(closing, start);
  if (start < 0 || end < 0) return undefined;
  return [script.slice(0, start), script.slice(end + closing.length).replace(/^\r?\n/, "")];
}

function markersOf(folder: string): [string, string] {
  const name = `arch-intent ${JSON.stringify(folder)}`;
  return [`# >>> ${name}`, `# <<< ${name}`];
}

function printBlock({ folder, args, onlyIn }: HookCall): string {
  const [opening, closing] = markersOf(folder);
  const place = quoted(`./${folder}`);
  const steps = [
    ...(onlyIn ? [`[ "$(git rev-parse --git-common-dir)" -ef ${quoted(onlyIn)} ] || exit 0`] : []),
    // Worktrees share their hooks, and another branch may not have the project.
    ...(folder === "." ? [] : [`[ -d ${place} ] || exit 0`, `cd ${place} || exit`]),
    "dir=$PWD",
    'while [ -n "$dir" ] && [ ! -x "$dir/node_modules/.bin/arch-intent" ]; do dir=${dir%/*}; done',
    'PATH="$dir/node_modules/.bin:$PATH"',
    `command -v arch-intent >/dev/null || { echo "${NOT_INSTALLED}" >&2; exit 2; }`,
    `arch-intent ${args.map(quoted).join(" ")} || { status=$?; echo "${REFUSED}" >&2; exit $status; }`,
  ];
  return [opening, "(", ...steps.map((step) => `  ${step}`), ") || exit", closing, ""].join("\n");
}

export function quoted(word: string): string {
  return /^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
