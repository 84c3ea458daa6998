/** The entry of dist/lsp.cjs, which `arch lsp` starts, and which starts itself again as a thread for each search. */
import { Socket } from "node:net";
import { isMainThread } from "node:worker_threads";
import { createConnection } from "vscode-languageserver/node";
import { runSearchThread } from "./search-thread.js";
import { serve } from "./server.js";

if (isMainThread)
  serve(createConnection(new Socket({ fd: 3, writable: false }), new Socket({ fd: 4, readable: false })));
else runSearchThread();

// A config may leave a timer or a promise behind that fails later.
process.on("uncaughtException", (thrown) => console.error(thrown));
