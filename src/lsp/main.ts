/** The entry of dist/lsp.cjs, which `arch lsp` starts. */
import { Socket } from "node:net";
import { createConnection } from "vscode-languageserver/node";
import { serve } from "./server.js";

serve(createConnection(new Socket({ fd: 3, writable: false }), new Socket({ fd: 4, readable: false })));
