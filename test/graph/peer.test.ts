import { join } from "node:path";
import { expect, test } from "vitest";
import { repository } from "../support/project.js";
import { compareWithPeer } from "./peer.js";

test.each([
  { fixture: "import-forms", shared: 8, onlyOurs: [] },
  { fixture: "aliases", shared: 4, onlyOurs: [] },
  {
    fixture: "unbuilt-workspace",
    shared: 1,
    onlyOurs: [
      // The peer finds a workspace package only once it is installed and built.
      "packages/site/src/main.ts -> packages/mail/src/index.ts",
      // The peer takes one tsconfig for a whole run, and this alias is in the package's own.
      "packages/site/src/main.ts -> packages/site/src/greeting.ts",
    ],
  },
])("dependency-cruiser agrees on $fixture, but for what is explained", ({ fixture, ...expected }) => {
  const root = join(repository, "fixtures/graph", fixture);
  expect(compareWithPeer(root, ".")).toEqual({ ...expected, onlyTheirs: [] });
});

test("dependency-cruiser agrees on our own source", () => {
  const { shared, ...differences } = compareWithPeer(repository, "src");
  expect(differences).toEqual({ onlyOurs: [], onlyTheirs: [] });
  expect(shared).toBeGreaterThan(100);
});
