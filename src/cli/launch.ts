#!/usr/bin/env node
/** The installed command: it only starts the bundle of arch.ts, from cached bytecode. */
import { join } from "node:path";
import { requireCached } from "../cache/bytecode.js";
import { packageRoot } from "../files/package-root.js";

requireCached(join(packageRoot(), "dist/command.cjs"));
