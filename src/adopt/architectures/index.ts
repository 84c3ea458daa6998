/** The architectures that `arch init` recognises. The first that fits is taken. */
import type { Architecture } from "../architecture.js";
import type { Area } from "../area.js";
import { recognizeClean } from "./clean.js";
import { recognizeClientServer } from "./client-server.js";
import { recognizeFeatureSliced } from "./feature-sliced.js";
import { recognizeFeatures } from "./features.js";
import { recognizeHexagonal } from "./hexagonal.js";
import { recognizeNx } from "./nx.js";
import { recognizeWorkspace } from "./workspace.js";

const RECOGNIZERS: readonly ((area: Area) => Architecture | undefined)[] = [
  recognizeNx,
  recognizeClientServer,
  recognizeWorkspace,
  recognizeFeatureSliced,
  recognizeClean,
  recognizeHexagonal,
  recognizeFeatures,
];

export function recognize(area: Area): Architecture | undefined {
  for (const recognizer of RECOGNIZERS) {
    const found = recognizer(area);
    if (found) return found;
  }
  return undefined;
}
