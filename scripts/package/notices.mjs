// Copies the licence notice of each bundled library from the package that it came in.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { listingsFolder, localRoot } from "../build/debian.mjs";
import { outputOf, root } from "../build/project.mjs";

const COMMON_LICENCES = "/usr/share/common-licenses";

const debianNotices = (name) =>
  [localRoot, "/"]
    .map((top) => join(top, "usr/share/doc", name, "copyright"))
    .filter(existsSync)
    .slice(0, 1);

function unpackedOwner(path) {
  const owns = (file) => readFileSync(join(listingsFolder, file), "utf8").includes(`/${basename(path)}\n`);
  if (!existsSync(listingsFolder) || !path.startsWith(realpathSync(localRoot))) return undefined;
  const [name, version] = readdirSync(listingsFolder).find(owns)?.split("_") ?? [];
  return name && { name, version: decodeURIComponent(version), notices: debianNotices(name) };
}

function dpkgOwner(path) {
  const owner = outputOf("dpkg", ["-S", path]) ?? outputOf("dpkg", ["-S", path.replace(/^\/usr/, "")]);
  if (!owner) return undefined;
  const qualified = owner.split(": ")[0];
  const name = qualified.split(":")[0];
  return { name, version: outputOf("dpkg-query", ["-W", qualified]).split("\t")[1], notices: debianNotices(name) };
}

function rpmOwner(path) {
  const [name, version] =
    outputOf("rpm", ["-qf", "--queryformat", "%{NAME} %{VERSION}-%{RELEASE}", path])?.split(" ") ?? [];
  return name && { name, version, notices: (outputOf("rpm", ["-qL", name]) ?? "").split("\n").filter(existsSync) };
}

const INTRODUCTION = `The libraries in ../lib are builds from the distribution named below, changed only in their search paths.
Each is under the terms of its notice in this folder. Its source is the distribution's source package of that version.
Boost.Math (Boost Software License 1.0) and node-addon-api (MIT) are compiled into the addon.`;

/** `libraries` maps the name of each bundled library to where it came from. */
export function writeNotices(folder, libraries) {
  mkdirSync(folder, { recursive: true });
  const boostHeader = [localRoot, "/"].map((top) => join(top, "usr/include/boost/cstdfloat.hpp")).find(existsSync);
  const sources = [...libraries, ...(boostHeader ? [["Boost.Math", boostHeader]] : [])];
  const lines = sources.map(([library, link]) => {
    const path = realpathSync(link);
    const owner = unpackedOwner(path) ?? dpkgOwner(path) ?? rpmOwner(path);
    if (!owner?.notices.length) {
      console.error(`No licence notice was found for ${path}: add one to ${folder} before you distribute the package.`);
      return `${library}: no notice found`;
    }
    const text = owner.notices.map((file) => readFileSync(file, "utf8")).join("\n");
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
