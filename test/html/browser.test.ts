import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project, repository } from "../support/project.js";
import { executablePath, launch, open } from "./browser.js";

const isSkipped = !executablePath && !process.env.CI;
if (isSkipped)
  process.stderr.write("Skipped the browser tests of the HTML report: chromium is not on PATH.\n");

const shop = join(repository, "examples/shop");
const focused = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.tagName);
const litIn = (run) =>
  run.locator("svg .current").evaluateAll((all) => all.map(({ dataset }) => dataset.state));

const RETRYING = `behavior Pay {
  variables { warm: Bool = false }
  states { idle { initial: true } waiting failed done { terminal: true } }
  transitions {
    idle -> waiting on send effect { warm = true }
    waiting -> failed on timeout
    failed -> waiting on retry
    waiting -> done on answer
  }
  property ends { eventually(done) }
}`;

/** 50 components, each of which has 40 imports that it must not have. */
function crowded() {
  const names = Array.from({ length: 50 }, (_, index) => `c${index}`);
  const components = names.map((name) => `component ${name.toUpperCase()} { implements "src/${name}" }`);
  const importsOf = (from) =>
    Array.from({ length: 40 }, (_, step) => `import "../${names[(from + step + 1) % 50]}/index";\n`).join("");
  return project({
    "system.intent": `system Big {\n${components.join("\n")}\nconstraint apart { independent(all) } }`,
    ...Object.fromEntries(names.map((name, index) => [`src/${name}/index.ts`, importsOf(index)])),
  });
}

describe.skipIf(isSkipped)("in Chromium", () => {
  let browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(() => browser?.close());

  const pageOf = async (root, command = "check", options = {}) =>
    open(browser, (await arch(root, `${command} --format html --no-cache`)).stdout, options);

  test("a violation has its line, rule, reason and help, and its decision is violated", async () => {
    const page = await pageOf(shop);
    expect(await page.locator("h1").innerText()).toBe("Failed: 1 violation");
    expect(await page.locator(".finding mark").innerText()).toBe('"@/storage/tables"');
    expect(await page.locator(".finding dt").allInnerTexts()).toEqual(["Rule", "Why", "Help"]);
    expect(await page.locator(".decision .badge").innerText()).toBe("violated");
    await page.locator('[data-component="App"]').hover();
    expect(await page.locator("#components [data-from]:not(.faded)").count()).toBe(2);
  });

  test("the matrix is one tab stop, moves by arrow keys, and opens to its imports", async () => {
    const page = await pageOf(shop);
    await page.locator("#components [role=group]").focus();
    const visited = [];
    for (const key of ["Tab", "ArrowRight", "ArrowUp", "ArrowLeft", "End", "ArrowDown"]) {
      await page.keyboard.press(key);
      visited.push(await focused(page));
    }
    const forbidden = "Domain → Storage: 1 import, forbidden";
    expect(visited).toEqual([
      forbidden,
      forbidden,
      "TD",
      "App → Domain: 2 imports, allowed",
      "TD",
      forbidden,
    ]);
    expect(await page.locator('table [tabindex="0"]').count()).toBe(1);
    await page.keyboard.press("Enter");
    expect(await page.locator("#imports li").innerText()).toMatch(
      /discount.ts:1\s+→ src\/storage\/tables.ts\s+pure_domain/,
    );
    await page.keyboard.press("Escape");
    expect(await page.locator("#imports li, [aria-expanded=true]").count()).toBe(0);
  });

  test("a counterexample lights each state, shows what changed, and goes round its loop", async () => {
    const page = await pageOf(project({ "pay.intent": RETRYING }));
    await page.getByRole("link", { name: "Step through" }).click();
    const run = page.locator(".run:target");
    expect(await litIn(run)).toEqual(["idle"]);
    await run.getByRole("button", { name: "Next" }).click();
    expect(await run.locator(".changed dd").innerText()).toBe("false → true");
    const lit = [];
    for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"]) {
      await page.keyboard.press(key);
      lit.push(...(await litIn(run)));
    }
    expect(lit).toEqual(["failed", "waiting", "idle", "idle"]);
    expect(await run.locator(".loop").innerText()).toContain("retry leads back to step 2");
  });

  test("a link opens a folded counterexample, whose shrunk diagram can be had at its own size", async () => {
    const page = await pageOf(
      project({ "saga.intent": readFileSync(join(shop, "../saga/buggy.intent")) }),
      "check",
      {
        viewport: { width: 375, height: 700 },
      },
    );
    await page.getByRole("link", { name: "Step through" }).last().click();
    const run = page.locator("details:last-of-type[open] .run:target");
    const choice = await run.locator(".figure label").boundingBox();
    expect(choice.y + choice.height).toBeLessThanOrEqual((await run.locator("svg").boundingBox()).y);
    await run.getByLabel("Actual size").check();
    expect((await run.locator("svg").boundingBox()).width).toBeGreaterThan(375);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test("without an overview, a counterexample still steps", async () => {
    const page = await pageOf(project({ "pay.intent": RETRYING }), "verify");
    await page.getByRole("button", { name: "Next" }).click();
    expect(await page.locator("[aria-current]").innerText()).toContain("send → waiting");
  });

  test("of 2,000 violations among 50 components a page is laid out, and all can be found", async () => {
    const page = await pageOf(crowded(), "check", { viewport: { width: 375, height: 700 } });
    const findings = page.locator(".finding");
    expect(await page.locator("h1").innerText()).toBe("Failed: 2,000 violations");
    expect([await findings.count(), await page.locator("td").count()]).toEqual([10, 2500]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await page.getByRole("button", { name: "Show more" }).click();
    expect([await findings.count(), await focused(page)]).toEqual([110, "LI"]);
    await page.getByRole("searchbox").fill("SRC/c9/index.ts:40: apart");
    expect(await findings.allInnerTexts()).toEqual([expect.stringContaining("../c49/index")]);
    await page.getByRole("searchbox").fill("no such thing");
    expect(await page.locator("#findings [role=status]").innerText()).toBe("Nothing matches.");
  });

  test("users' text stays text, and the findings can be narrowed to one rule", async () => {
    const awkward = `</script></template><!-- <style>'&amp;<img src=x> $& \\"`;
    const shown = awkward.replace("\\", "");
    const file = "src/ui/<b>'&.ts";
    const page = await pageOf(
      project({
        "system.intent": `system S {
          constraint layering { !ui.depends(db) }
          rationale Thin { decided because { "${awkward}" } justifies [layering] }
        }
        behavior Say {
          variables { said: String = "${awkward}" }
          states { quiet { initial: true } loud { terminal: true } }
          transitions { quiet -> loud on shout where { said == "${awkward}" } }
          invariant hushed { quiet }
        }`,
        [file]: `import "../db/x"; // ${awkward}\n`,
        "src/db/x.ts": "",
      }),
    );
    await page.getByRole("combobox").selectOption("layering");
    await page.locator("td button").click();
    expect(await page.locator(".source code").innerText()).toBe(`import "../db/x"; // ${awkward}`);
    expect(await page.locator(".decision dd").first().innerText()).toBe(shown);
    expect(await page.locator(".variables dd").innerText()).toBe(JSON.stringify(shown));
    expect(await page.locator("#imports li").innerText()).toContain(file);
    expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 1]);
  });

  test("the page and its figures follow the reader's colour scheme", async () => {
    const page = await pageOf(shop);
    for (const [colorScheme, color] of [
      ["light", "rgb(255, 255, 255)"],
      ["dark", "rgb(22, 27, 35)"],
    ]) {
      await page.emulateMedia({ colorScheme });
      expect(
        await page.locator("header").evaluate((header) => getComputedStyle(header).backgroundColor),
      ).toBe(color);
      expect(await page.locator(".arch-paper").evaluate((paper) => getComputedStyle(paper).fill)).toBe(color);
    }
  });

  test("the script survives both bundles", async () => {
    const cwd = project({ "pay.intent": RETRYING });
    const library = `import { formatReport, verify } from "${pathToFileURL(join(repository, "dist/index.js"))}";
      process.stdout.write(formatReport(verify(), "html"));`;
    for (const args of [
      [join(repository, "dist/arch.cjs"), "check", "-f", "html"],
      ["--input-type=module", "-e", library],
    ]) {
      const page = await open(browser, spawnSync(process.execPath, args, { cwd, encoding: "utf8" }).stdout);
      await page.getByRole("button", { name: "Next" }).click();
      expect(await page.locator(".controls [role=status]").innerText()).toBe("Step 2 of 3");
    }
  });
});
