// Unpacks Debian or Ubuntu packages into .deps, without root and without changing the system.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { outputOf, root, run, SetupError } from "./project.mjs";

// The release's cross build names another folder.
const wantedFolder = process.env.OCTAVO_DEPS ?? join(root, ".deps");
mkdirSync(wantedFolder, { recursive: true });
export const depsFolder = realpathSync(wantedFolder);

/** The folder that stands in for `/`. */
export const localRoot = join(depsFolder, "root");

/** Holds, under each unpacked package's file name, the list of its files. */
export const listingsIn = (root) => join(root, "listings");

/** The same for packages of a newer Debian. */
export const newerRoot = join(depsFolder, "trixie");

export const hasApt = () => outputOf("apt-get", ["--version"]) !== undefined;

/** The architecture's folder name under `lib` and `include`, such as x86_64-linux-gnu. */
export const multiarch = () => outputOf(process.env.CXX ?? "c++", ["-print-multiarch"], { shell: true }) ?? "";

/** Runs apt with lists and a cache of its own, and unpacks under `root` the packages that `choose` names. */
function unpackInto(root, choose, extraSettings = []) {
  const state = join(depsFolder, `apt-${process.pid}`);
  const archives = join(state, "archives");
  for (const folder of ["lists/partial", "archives/partial"]) mkdirSync(join(state, folder), { recursive: true });
  const settings = [`Dir::State::Lists=${state}/lists`, `Dir::Cache=${state}`, "Debug::NoLocking=1", ...extraSettings];
  const apt = ["-qq", ...[...settings, "Acquire::Retries=3"].flatMap((setting) => ["-o", setting])];
  try {
    // One unreachable third-party source fails the update but leaves the lists that matter.
    outputOf("apt-get", [...apt, "update"]);
    run("apt-get", [...apt, "-o", "APT::Sandbox::User=root", "download", ...choose(apt)], { cwd: archives });
    mkdirSync(listingsIn(root), { recursive: true });
    for (const file of readdirSync(archives).filter((name) => name.endsWith(".deb"))) {
      const listing = outputOf("dpkg", ["-X", join(archives, file), root]);
      if (listing === undefined) throw new SetupError(`Could not unpack ${file}`);
      writeFileSync(join(listingsIn(root), file), `${listing}\n`);
    }
  } finally {
    rmSync(state, { recursive: true, force: true });
  }
}

/** Fetches `packages`, and those of their dependencies that the system lacks, and unpacks them under `localRoot`. */
export function unpackPackages(packages) {
  console.error(`Fetching ${packages.join(", ")} into .deps`);
  unpackInto(localRoot, (apt) => {
    const plan = outputOf("apt-get", [...apt, "install", "--simulate", "--no-install-recommends", ...packages]);
    if (plan === undefined) {
      throw new SetupError(`Could not fetch packages. Install them with: sudo apt-get install ${packages.join(" ")}`);
    }
    return new Set([...packages, ...[...plan.matchAll(/^Inst (\S+) \(/gm)].map(([, name]) => name)]);
  });
  for (const folder of ["usr/lib", "usr/share/doc"]) repairLinks(join(localRoot, folder));
}

/**
 * On Debian 12, fetches `packages` of Debian 13 from the system's own mirror, checked against Debian's keys.
 * Returns the folder that stands in for their `/`, or undefined where they cannot be had.
 */
export function unpackFromNewerDebian(packages) {
  const format = "$(RELEASE) $(COMPONENT) $(REPO_URI)";
  const sources = outputOf("apt-get", ["indextargets", "--no-release-info", "--format", format]) ?? "";
  const mirror = /^bookworm main (\S+)$/m.exec(sources)?.[1];
  if (!mirror) return undefined;
  console.error(`Fetching ${packages.join(", ")} of Debian 13 into .deps`);
  const list = join(depsFolder, "trixie.list");
  writeFileSync(list, `deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] ${mirror} trixie main\n`);
  const settings = [
    `Dir::Etc::SourceList=${list}`,
    "Dir::Etc::SourceParts=-",
    "Dir::State::Status=/dev/null",
    "Acquire::AllowInsecureRepositories=false",
    "APT::Get::AllowUnauthenticated=false",
  ];
  try {
    unpackInto(newerRoot, () => packages, settings);
    return newerRoot;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error("They cannot be had, so the build uses the system's version.");
    return undefined;
  }
}

/** Points each dangling link at its target, which is either unpacked here too or was already on the system. */
function repairLinks(folder) {
  if (!existsSync(folder)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) repairLinks(path);
    if (!entry.isSymbolicLink() || existsSync(path)) continue;
    const link = readlinkSync(path);
    const target = isAbsolute(link) ? link : `/${relative(localRoot, resolve(dirname(path), link))}`;
    const found = [join(localRoot, target), target].find(existsSync);
    if (!found) continue;
    rmSync(path);
    symlinkSync(found, path);
  }
}

/**
 * Finds a program on the PATH or under .deps, fetching `debianPackage` if need be.
 * Returns its path and the environment to run it in, or undefined where it cannot be had.
 */
export function ensureProgram(name, debianPackage) {
  const onPath = outputOf("sh", ["-c", 'command -v "$0"', name]);
  if (onPath) return { path: onPath, env: process.env };
  // Where a program is one of several alternatives, its package installs it under the package's own name.
  const unpacked = () => [name, debianPackage].map((file) => join(localRoot, "usr/bin", file)).find(existsSync);
  if (!unpacked() && hasApt()) unpackPackages([debianPackage]);
  const path = unpacked();
  if (!path) return undefined;
  const libraries = ["usr/lib", "lib"].map((folder) => join(localRoot, folder, multiarch()));
  const LD_LIBRARY_PATH = [...libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(":");
  return { path, env: { ...process.env, LD_LIBRARY_PATH } };
}
