// Packages and sources of any Debian release and architecture, from the system's own mirror and checked against
// Debian's keys. Nothing needs root, and everything stays under .deps/release.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { depsFolder, listingsIn } from "../build/debian.mjs";
import { outputOf, run, SetupError, whenChanged } from "../build/project.mjs";

export const releaseFolder = join(depsFolder, "release");

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** The name of this system's Debian release. */
export function hostSuite() {
  const suite = outputOf("sh", ["-c", '. /etc/os-release && echo "$VERSION_CODENAME"']);
  if (["bookworm", "trixie"].includes(suite) && process.arch === "x64") return suite;
  throw new SetupError("A release is made on Debian 12 or 13, on x86-64.");
}

function mirror() {
  const format = "$(RELEASE) $(COMPONENT) $(REPO_URI)";
  const sources = outputOf("apt-get", ["indextargets", "--no-release-info", "--format", format]) ?? "";
  const found = new RegExp(`^${hostSuite()} main (\\S+)$`, "m").exec(sources)?.[1];
  if (!found) throw new SetupError("No Debian mirror is among apt's sources.");
  return found;
}

const updated = new Set();

/** The options for an apt that knows one release and one architecture, and takes nothing to be installed. */
function aptFor(suite, architecture) {
  const state = join(releaseFolder, "apt", `${suite}-${architecture}`);
  const list = join(state, "sources.list");
  const options = [
    `Dir::Etc::SourceList=${list}`,
    "Dir::Etc::SourceParts=-",
    `Dir::State::Lists=${state}/lists`,
    "Dir::State::Status=/dev/null",
    `Dir::Cache=${state}`,
    "Dir::Cache::pkgcache=packages.bin",
    `APT::Architecture=${architecture}`,
    `APT::Architectures=${architecture}`,
    "APT::Sandbox::User=root",
    "Debug::NoLocking=1",
    "Acquire::Retries=3",
    "Acquire::Languages=none",
  ].flatMap((setting) => ["-o", setting]);
  if (!updated.has(state)) {
    for (const folder of ["lists/partial", "archives/partial"]) mkdirSync(join(state, folder), { recursive: true });
    const kinds = architecture === "amd64" ? ["deb", "deb-src"] : ["deb"];
    writeFileSync(list, kinds.map((kind) => `${kind} [signed-by=${KEYRING}] ${mirror()} ${suite} main\n`).join(""));
    run("apt-get", ["-qq", ...options, "update"]);
    updated.add(state);
  }
  return ["-qq", ...options];
}

function withDependencies(apt, packages) {
  const plan = outputOf("apt-get", [...apt, "install", "--simulate", "--no-install-recommends", ...packages]);
  if (plan === undefined) throw new SetupError(`apt cannot find ${packages.join(", ")}`);
  return [...plan.matchAll(/^Inst (\S+) \(/gm)].map(([, name]) => name);
}

/**
 * Unpacks into `folder`, which stands in for `/`, the `packages` with all that they depend on and the `alone` ones
 * without. `finish` then runs once. Returns the folder.
 */
export async function unpackDebian(folder, wanted, finish = () => {}) {
  const { suite = hostSuite(), architecture = "amd64", packages = [], alone = [], without = [] } = wanted;
  await whenChanged(join(folder, ".unpacked"), [suite, architecture, packages, alone, without, folder], async () => {
    console.error(`Fetching ${[...packages, ...alone].join(", ")} (${suite}, ${architecture})`);
    const apt = aptFor(suite, architecture);
    const downloads = join(folder, "downloads");
    rmSync(folder, { recursive: true, force: true });
    for (const made of [downloads, listingsIn(folder)]) mkdirSync(made, { recursive: true });
    const names = [...(packages.length > 0 ? withDependencies(apt, packages) : []), ...alone];
    run("apt-get", [...apt, "download", ...names], { cwd: downloads });
    const unpack = 'dpkg-deb --fsys-tarfile "$0" | tar --extract --verbose --no-same-owner "$@"';
    const exclusions = without.map((pattern) => `--exclude=${pattern}`);
    for (const file of readdirSync(downloads)) {
      const listing = outputOf("sh", ["-c", unpack, join(downloads, file), ...exclusions], { cwd: folder });
      if (listing === undefined) throw new SetupError(`Could not unpack ${file}`);
      writeFileSync(join(listingsIn(folder), file), `${listing}\n`);
    }
    rmSync(downloads, { recursive: true });
    await finish(folder);
  });
  return folder;
}

/** The folder of a source package as its authors published it, without Debian's patches. Its name has the version. */
export function upstreamSource(suite, name) {
  const home = join(releaseFolder, "sources", `${suite}-${name}`);
  if (!existsSync(home)) {
    console.error(`Fetching the source of ${name} (${suite})`);
    const apt = aptFor(suite, "amd64");
    const files = outputOf("apt-get", [...apt, "source", "--only-source", "--print-uris", name]) ?? "";
    const [, address, file, hash] = /^'(\S+)' (\S+\.orig\.tar\.(?:gz|xz|bz2)) \d+ (\S+)$/m.exec(files) ?? [];
    if (!address) throw new SetupError(`apt cannot find the source of ${name}`);
    const partial = `${home}.partial`;
    const tree = join(partial, file.replace(/\.orig\..*/, ""));
    rmSync(partial, { recursive: true, force: true });
    mkdirSync(tree, { recursive: true });
    run("/usr/lib/apt/apt-helper", [...apt, "download-file", address, join(partial, file), hash]);
    run("tar", ["--extract", "--no-same-owner", "--strip-components=1", "--file", join(partial, file)], { cwd: tree });
    rmSync(join(partial, file));
    renameSync(partial, home);
  }
  return join(home, readdirSync(home)[0]);
}
