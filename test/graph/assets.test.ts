import { expect, test } from "vitest";
import { empty, open, projectOf, readAll } from "./open.js";

test.each([
  ["a.css", `p { a: url(x.png); b: URL( "./y.svg#icon" ) }`, ["x.png", "y.svg"]],
  ["a.scss", `@font-face { src: url("x.png?v=1") format("y.svg") }`, ["x.png"]],
  ["a.css", `p { a: url(gone.png); b: url(#x); c: url(data:x.png); content: "url(x.png)" }`, []],
  ["a.vue", `<template><img src="./x.png"><video poster='./y.svg' /></template>`, ["x.png", "y.svg"]],
  ["a.vue", `<template><img :src="x.png"><img src="./gone.png"><!-- <img src="./x.png"> --></template>`, []],
  ["a.svelte", `<img src="./x.png">`, []],
])("the assets of %s: %s", (file, text, expected) => {
  const { imports, diagnostics } = readAll(open(projectOf({ [file]: text, ...empty("x.png", "y.svg") })));
  expect(imports.map(({ to }) => to)).toEqual(expected);
  expect(diagnostics).toEqual([]);
});
