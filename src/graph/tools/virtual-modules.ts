/** Plugins that supply modules under names of their own. `virtual:x` is a package anyway, and needs no entry. */
import type { Tool } from "./tool.js";

const SUPPLIERS: Readonly<Record<string, RegExp>> = {
  "unplugin-icons": /^(?:\/?~icons|virtual\/icons)\//,
  "unplugin-fonts": /^unfonts\.css$/,
  "unplugin-info": /^~build\//,
  "vite-plugin-pages": /^~(?:react-|solid-)?pages$/,
  "vite-plugin-windicss": /^windi(?:-\w+)?\.css$/,
  unocss: /^uno\.css$/,
  "react-native-dotenv": /^@env$/,
  "@builder.io/qwik-city": /^@qwik-city-(?:plan|sw-register)$/,
  "@react-router/dev": /^\.\.?\/(?:.*\/)?\+types\//,
};

export const virtualModules: readonly Tool[] = Object.entries(SUPPLIERS).map(([name, supplies]) => ({
  dependencies: [name],
  framework: { package: name, supplies },
}));
