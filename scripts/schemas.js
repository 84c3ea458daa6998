// Writes schemas/config.schema.json from the schema that validates configs. A test keeps the two equal.
import { writeFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { build } from "esbuild";

const { outputFiles } = await build({
  entryPoints: ["src/config/schema.ts"],
  bundle: true,
  format: "esm",
  write: false,
});
const { configSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
writeFileSync("schemas/config.schema.json", `${JSON.stringify(toJsonSchema(configSchema), undefined, 2)}\n`);
