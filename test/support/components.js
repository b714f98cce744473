// An app of Vue and Svelte components, which each print their verdicts on a good egg and a bad one.
import { App, tsconfig } from "./app.js";

export const VITE = "node_modules/vite/bin/vite.js";

export const COMPONENTS = {
  "src/Nest.vue": `<template><p>vue: {{ fits({ egg: { grams: 1 } }) }} {{ fits({ egg: {} }) }}</p><i>{{ frame }}</i></template>
<script setup lang="ts">
import { quacksLike } from "quacks";
interface Local { egg: Shared; note?: "<\\/script><style>" }
defineProps({ egg: { validator: (value: unknown) => quacksLike<Shared>(value) } });
const fits = (value: unknown) => quacksLike<Local>(value);
const frame = [quacksLike<Local>(0), Error().stack!.split("\\n")[1]][1]; // é 🦆
</script>
<script lang="ts">
import type { Egg } from "./egg";
export type Shared = Egg; // No line follows.</script>
`,
  "src/Tsx.vue": `<script setup lang="tsx">
import { quacksLike } from "quacks";
import type { Shared } from "./Nest.vue";
const fits = (value: unknown) => quacksLike<Shared>(value);
</script>
<template><p>tsx: {{ fits({ grams: 1 }) }} {{ fits({}) }}</p></template>
`,
  "src/List.vue": `<script setup lang="ts" generic="Event extends { id: string },
  Other">
const { items = [] } = defineProps<{ items?: (Event | Other)[] }>();
import { quacksLike } from "quacks";
import type { Egg } from "./egg";
export interface Row { egg: Egg }
const fits = (value: unknown) => quacksLike<Egg>(value) && quacksLike<Row>({ egg: value });
</script>
<template><p>generic: {{ fits({ grams: 1 }) }} {{ fits({}) }}</p></template>
`,
  "src/Nest.svelte": `<script module lang="ts">
  import { quacksLike } from "quacks";
  import type { Egg } from "./egg";
  export type Shared = Egg;
  type Local = string;
  const isText = (value: unknown) => quacksLike<Local>(value);
</script>
<script lang="ts">
  import { isEgg } from "./Nest.svelte.js";
  type Local = { egg: Egg; note?: "<style>" };
  const fits = (value: unknown) => isText("") && quacksLike<Local>(value);
  const frame = [quacksLike<Local>(0), Error().stack!.split("\\n")[1]][1];
</script>
<p>svelte: {fits({ egg: { grams: 1 } })} {fits({ egg: {} })}</p>
<p>runes: {isEgg({ grams: 1 })} {isEgg({})}</p><i>{frame}</i>
<style lang="odd">$not: css;</style>
`,
  "src/Nest.svelte.ts": `import { quacksLike } from "quacks";
import type { Egg } from "./egg";
let calls = $state(0);
export const isEgg = (value: unknown) => ++calls > 0 && quacksLike<Egg>(value);
`,
  "src/List.svelte": `<script lang="ts" generics="Event">
  import { quacksLike } from "quacks";
  import type { Egg } from "./egg";
  export let items: Event[] = [];
  const fits = (value: unknown) => quacksLike<Egg>(value);
</script>
<p>instance: {fits({ grams: 1 })} {fits({})} {items}</p>
`,
};

const IMPORTS = `import NestVue from "./Nest.vue";
import Tsx from "./Tsx.vue";
import ListVue from "./List.vue";
import NestSvelte from "./Nest.svelte";
import ListSvelte from "./List.svelte";
`;

export function componentApp(typescript) {
  return new App({
    typescript,
    tools: ["vite", "vitest", "vue", "@vitejs/plugin-vue", "svelte", "@sveltejs/vite-plugin-svelte"],
    files: {
      ...COMPONENTS,
      // As in the starters, and with the project that does not hold the components first.
      "tsconfig.json": { files: [], references: [{ path: "tsconfig.node.json" }, { path: "tsconfig.app.json" }] },
      "tsconfig.node.json": tsconfig({ rootDir: ".", lib: ["es5"] }, { include: ["tool.ts"] }),
      "tsconfig.app.json": tsconfig({ module: "preserve", types: [], lib: undefined, verbatimModuleSyntax: true }),
      "tool.ts": "export {};\n",
      "vite.config.js": `import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import quacks from "quacks/vite";
const preprocess = { style: () => ({ code: "" }) };
export default { plugins: [vue(), svelte({ configFile: false, preprocess }), quacks()] };
`,
      "src/egg.ts": "export interface Egg { grams: number }\n",
      "src/main.js": `${IMPORTS}import { render } from "svelte/server";
import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
for (const each of [NestVue, Tsx, ListVue]) console.log(await renderToString(createSSRApp(each)));
for (const each of [NestSvelte, ListSvelte]) console.log(render(each).body);
`,
      "src/page.js": `${IMPORTS}import { mount } from "svelte";
import { createApp } from "vue";
const target = () => document.body.appendChild(document.createElement("div"));
for (const each of [NestVue, Tsx, ListVue]) createApp(each).mount(target());
for (const each of [NestSvelte, ListSvelte]) mount(each, { target: target() });
`,
      "index.html": '<body><script type="module" src="/src/page.js"></script></body>',
    },
  });
}
