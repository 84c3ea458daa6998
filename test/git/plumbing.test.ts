import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { clean, committed, found, sh } from "./support.js";

test("a file under a filter is read as it would be checked out", async () => {
  const root = committed(
    clean,
    `git config filter.coded.clean base64; git config filter.coded.smudge "base64 -d"
    echo "*.ts filter=coded" > .gitattributes
    printf %s "$BAD" > src/ui/a.ts; git add --renormalize .; git add -A; echo > src/ui/a.ts`,
  );
  expect(await found(root, "--staged")).toEqual(["violation src/ui/a.ts:1"]);
});

test("SHA-256 ids, and names that git would quote", async () => {
  const root = project(clean);
  sh(
    root,
    `git init -qb main --object-format=sha256; git add -A; git commit -qm start
    printf %s "$BAD" > "src/ui/é b.ts"; git add -A; echo > "src/ui/é b.ts"`,
  );
  expect(await found(root, "--staged --since main")).toEqual(["violation src/ui/é b.ts:1"]);
});
