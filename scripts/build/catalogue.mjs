// What an entry point exports, and the traits that the doc comments state.
import { moduleAt } from "./modules.mjs";
import { ENTRY_POINTS } from "./reference.mjs";

const isClass = ({ name }) => /^[A-Z]/.test(name);

const countOf = (labels) => (labels.some((label) => label.endsWith("...")) ? Infinity : labels.length);
const most = ({ calls }, side) => Math.max(...calls.map((call) => countOf(call[side])));

/** A function and then its forms, which share its traits. */
function formsOf(topic, inherited = []) {
  const traits = [...inherited, ...topic.traits];
  const own = { path: topic.name, mostArguments: most(topic, "inputs"), mostOutputs: most(topic, "outputs"), traits };
  return [own, ...topic.members.flatMap((member) => formsOf(member, traits))];
}

/**
 * The `classes` and `functions` of an entry point, each with the `module` to load it from, and its `aliases`.
 * Each folder that `octavo` exports whole is an area, which loads by itself. Any other entry point is one area.
 */
export function catalogueOf(entry, topics) {
  const index = moduleAt(ENTRY_POINTS[entry]);
  const areas = entry === "octavo" ? index.exportedWhole() : [index];
  const named = new Set(topics.map(({ name }) => name));
  const aliases = topics.flatMap(({ name, alias }) =>
    alias && alias !== name && named.has(alias) ? [[alias, name]] : [],
  );
  const isAlias = ({ name }) => aliases.some(([alias]) => alias === name);
  return {
    classes: topics
      .filter((topic) => isClass(topic) && !index.typeExports().includes(topic.name))
      .map(({ name }) => ({ name, module: index.exports().get(name)().module.file })),
    functions: topics
      .filter((topic) => !isClass(topic) && !isAlias(topic))
      .map((topic) => ({
        name: topic.name,
        module: areas.find((area) => area.exports().has(topic.name)).file,
        forms: formsOf(topic),
      })),
    aliases,
  };
}

/** The contents of dist/catalogue.json, which src/core/catalogue.ts reads. */
export function traitsByPath({ functions, aliases }) {
  const second = aliases.flatMap(([alias, name]) =>
    functions
      .find((each) => each.name === name)
      .forms.map((form) => ({ ...form, path: form.path.replace(name, alias) })),
  );
  const all = [...functions.flatMap(({ forms }) => forms), ...second];
  return Object.fromEntries(all.map(({ path, ...facts }) => [path, facts]));
}
