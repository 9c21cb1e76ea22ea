// Copies the licence notice of everything that is compiled into the WebAssembly build.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "../build/project.mjs";
import { noticeText } from "../package/notices.mjs";
import { toolchainRoot } from "./emscripten.mjs";
import { SOURCES, sourceOf } from "./wasm-libraries.mjs";

const INTRODUCTION = `These are compiled into ../octavo.wasm and ../octavo.cjs. Each is under the terms of its notice in this folder.
The source of a library is the upstream archive of the Debian source package that is named.`;

const IS_NOTICE = /^(licen[cs]e|copyright|copying|notice)(\.txt)?$/i;

export function writeWasmNotices(folder, boostRoot) {
  mkdirSync(folder, { recursive: true });
  const debian = (top, name) => join(top, "usr/share/doc", name, "copyright");
  const notices = [
    ...Object.entries(SOURCES).flatMap(([name, suite]) =>
      readdirSync(sourceOf(name))
        .filter((file) => IS_NOTICE.test(file))
        .map((file) => [`${basename(sourceOf(name))} (${suite})`, `${name}-${file}`, join(sourceOf(name), file)]),
    ),
    ["Boost", "boost.txt", debian(boostRoot, "libboost1.83-dev")],
    ["Emscripten, with its C and C++ libraries", "emscripten.txt", debian(toolchainRoot, "emscripten")],
    ["fast_float", "fast_float.txt", debian(toolchainRoot, "libfast-float-dev")],
    ["emnapi", "emnapi.txt", join(root, "node_modules/emnapi/LICENSE")],
    ["node-addon-api", "node-addon-api.txt", join(root, "node_modules/node-addon-api/LICENSE.md")],
  ];
  for (const [, file, path] of notices) writeFileSync(join(folder, file), noticeText(path));
  const lines = notices.map(([title, file]) => `${title}: ${file}`);
  writeFileSync(join(folder, "INDEX.txt"), `${INTRODUCTION}\n\n${lines.join("\n")}\n`);
}
