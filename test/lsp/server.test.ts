import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { startEditor } from "./client.js";

test("starts, and ends with 0 when it is told to", async () => {
  const editor = await startEditor(project());
  expect(editor.capabilities.hoverProvider).toBe(true);
  await editor.request("shutdown");
  await editor.notify("exit");
  expect(await editor.exited).toBe(0);
});
