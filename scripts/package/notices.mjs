// Copies the licence notice of each bundled library from the package that it came in.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { listingsIn, localRoot, newerRoot } from "../build/debian.mjs";
import { outputOf, root } from "../build/project.mjs";

const COMMON_LICENCES = "/usr/share/common-licenses";

const noticeIn = (top, name) => join(top, "usr/share/doc", name, "copyright");

function unpackedOwner(path) {
  const top = [localRoot, newerRoot].find((folder) => path.startsWith(`${folder}/`));
  if (!top) return undefined;
  const owns = (file) => readFileSync(join(listingsIn(top), file), "utf8").includes(`/${basename(path)}\n`);
  const [name, version] = readdirSync(listingsIn(top)).find(owns)?.split("_") ?? [];
  return name && { name, version: decodeURIComponent(version), notice: noticeIn(top, name) };
}

function dpkgOwner(path) {
  const owner = outputOf("dpkg", ["-S", path]) ?? outputOf("dpkg", ["-S", path.replace(/^\/usr/, "")]);
  if (!owner) return undefined;
  const qualified = owner.split(": ")[0];
  const name = qualified.split(":")[0];
  return { name, version: outputOf("dpkg-query", ["-W", qualified]).split("\t")[1], notice: noticeIn("/", name) };
}

/** Boost's notice takes 2 MB to list every file. All those that are used have its own licence, so that stands alone. */
export function noticeText(path) {
  const text = readFileSync(path, "utf8");
  return (path.includes("/libboost") && /^License: BSL-1\.0\n Boost Software.*\n( .*\n)+/m.exec(text)?.[0]) || text;
}

const INTRODUCTION = `These libraries are Debian's or Ubuntu's builds, linked into the addon or copied to ../lib, and changed only in the
names that they are linked by. Each is under the terms of its notice in this folder, and its source is the source
package of that version. node-addon-api (MIT) is compiled into the addon too.`;

/** `libraries` are the paths that the bundled libraries came from. */
export function writeNotices(folder, libraries) {
  mkdirSync(folder, { recursive: true });
  const boostHeader = [localRoot, "/"].map((top) => join(top, "usr/include/boost/cstdfloat.hpp")).find(existsSync);
  const sources = [...libraries.map((path) => [basename(path), path]), ["Boost.Math", boostHeader]];
  const lines = sources.map(([library, link]) => {
    const path = realpathSync(link);
    const owner = unpackedOwner(path) ?? dpkgOwner(path);
    if (!owner || !existsSync(owner.notice)) {
      console.error(`No licence notice was found for ${path}: add one to ${folder} before you distribute the package.`);
      return `${library}: no notice found`;
    }
    const text = noticeText(owner.notice);
    writeFileSync(join(folder, `${owner.name}.txt`), text);
    for (const [, name] of text.matchAll(/common-licenses\/([\w.+-]*\w)/g)) {
      if (existsSync(join(COMMON_LICENCES, name))) copyFileSync(join(COMMON_LICENCES, name), join(folder, name));
    }
    return `${library}: ${owner.name}.txt, version ${owner.version}`;
  });
  copyFileSync(join(root, "node_modules/node-addon-api/LICENSE.md"), join(folder, "node-addon-api.txt"));
  const system = outputOf("sh", ["-c", '. /etc/os-release && echo "$PRETTY_NAME"']);
  writeFileSync(join(folder, "INDEX.txt"), `${INTRODUCTION}\n\n${system}\n\n${lines.join("\n")}\n`);
}
