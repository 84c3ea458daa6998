import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";
import { clean, committed, found, sh } from "./support.js";

async function refusalOf(root: string, args = "") {
  const { diagnostics } = (await arch(root, `check ${args} --format json`)).json();
  return diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

const tooLarge = (file: string) => [`limit: ${file} is larger than 128 MB, the limit for any file`];

test.each(["src/ui/a.ts", "system.intent", ".intentrc", "tsconfig.json", "package.json", ".gitignore"])(
  "a huge %s is refused unread",
  async (file) => {
    const root = project({ ...clean, "src/ui/b.ts": 'import "./a";', [file]: "" });
    // It takes no room on the disk, and Node could not read it into a buffer.
    truncateSync(join(root, file), 3 * 2 ** 30);
    expect(await refusalOf(root)).toEqual(tooLarge(file));
  },
);

test("a huge blob is refused in the index and in a commit, and is no obstacle once excluded", async () => {
  const root = committed(clean);
  truncateSync(join(root, "src/db/x.ts"), 129 * 2 ** 20);
  sh(root, "git -c core.compression=1 add -A; echo > src/db/x.ts");
  expect(await refusalOf(root, "--staged")).toEqual(tooLarge("src/db/x.ts"));
  sh(root, 'git commit -qm huge; printf "$BAD" > src/ui/a.ts');
  expect((await refusalOf(root, "--since HEAD")).join()).toContain("src/db/x.ts is larger than 128 MB");
  sh(root, `git checkout src/ui; echo > src/db/y.ts; echo '{ "exclude": ["src/db/x.ts"] }' > .intentrc`);
  sh(root, "git add .intentrc src/db/y.ts");
  expect(await found(root, "--staged")).toEqual([]);
});

test("a blob too large to fetch with the others is still checked", async () => {
  const root = committed({ ...clean, "src/ui/a.ts": `import "../db/x"; //${"x".repeat(2 ** 21)}` });
  sh(root, "echo > src/ui/a.ts");
  expect(await found(root, "--staged")).toEqual(["violation src/ui/a.ts:1"]);
});

test("an LFS pointer to a huge file is refused before its filter runs", async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 1500000000\n`;
  const root = committed({ ...clean, ".gitattributes": "x.ts filter=lfs\n", "src/db/x.ts": pointer });
  sh(root, "echo > src/db/x.ts");
  expect(await refusalOf(root, "--staged")).toEqual(tooLarge("src/db/x.ts"));
});
