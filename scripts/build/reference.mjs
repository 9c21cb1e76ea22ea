// Extracts the public interface and its doc comments into dist/reference/, as src/core/reference.ts describes them.
import { declarationsIn, moduleAt } from "./modules.mjs";
import { callsOf, collectTypes, partsOf, signatureText } from "./signatures.mjs";

export const ENTRY_POINTS = {
  octavo: "src/index.ts",
  io: "src/io/index.ts",
  plot: "src/plot/index.ts",
  stream: "src/stream/index.ts",
  async: "src/async/index.ts",
  algae: "src/algae/index.ts",
};

/** The area of each folder under src/, in the manual's order. The longest match counts. */
export const AREAS = {
  core: "Core",
  array: "Arrays",
  formula: "Formulas",
  linalg: "Dense linear algebra",
  "array/sparse": "Sparse matrices",
  "linalg/sparse": "Sparse matrices",
  "linalg/iterative": "Sparse matrices",
  fft: "FFT and convolution",
  special: "Special functions",
  poly: "Polynomials and interpolation",
  statistics: "Statistics",
  solvers: "Solvers",
  "signal/signals": "Waveforms",
  "signal/measurement": "Signal measurement",
  "signal/pulse-metrics": "Signal measurement",
  "signal/correlation": "Correlation",
  "signal/filtering": "Filtering",
  "signal/analysis": "Filter analysis",
  "signal/conversion": "Filter conversion",
  "signal/iir": "IIR filter design",
  "signal/fir": "FIR filter design",
  "signal/windows": "Windows",
  "signal/transforms": "Transforms",
  "signal/spectra": "Spectra",
  "signal/identification": "System identification",
  "signal/resampling": "Resampling",
  signal: "Signal utilities",
  timeseries: "Time series",
  io: "Files",
  plot: "Plots",
  stream: "Streams",
  async: "Pools",
  algae: "Algae interpreter",
  "algae/functions/math": "Algae mathematics",
  "algae/functions/arrays": "Algae arrays and sets",
  "algae/functions/sets": "Algae arrays and sets",
  "algae/functions/linalg": "Algae linear algebra",
  "algae/functions/analysis": "Algae numerical analysis",
  "algae/functions/optimization": "Algae numerical analysis",
  "algae/functions/io": "Algae input and output",
  "algae/functions/storage": "Algae input and output",
  "algae/functions/plotting": "Algae input and output",
  "algae/functions": "Algae execution and text",
};

function areaOf(file) {
  const folders = Object.keys(AREAS).filter((folder) => file.startsWith(`src/${folder}/`));
  return AREAS[folders.sort((a, b) => b.length - a.length)[0]];
}

/** The tags of src/core/catalogue.ts. */
const TRAIT = /\s*@(random|onCaller|changesArgument|programsOnly|oneOutput)\b/g;

function parseComment(comment) {
  const plain = comment.replace(TRAIT, "").replace(/\{@link (.*?)\}/g, "`$1`");
  const [description, ...tags] = `\n${plain}`.split(/\n(?=@\w)/);
  const tagged = (tag) => tags.filter((text) => text.startsWith(tag)).map((text) => text.slice(tag.length).trim());
  return {
    description: description.trim(),
    outcomes: [
      ...tagged("@returns").map((text) => ["Returns", text]),
      ...tagged("@throws").map((text) => ["Throws", text]),
    ],
    parameters: tagged("@param").map((text) => /^(\S*)\s*(.*)$/s.exec(text).slice(1)),
    usage: tagged("@usage"),
    examples: tagged("@example"),
    related: tagged("@see").flatMap((text) => text.match(/[\w.]*\w/g) ?? []),
    traits: [...comment.matchAll(TRAIT)].map(([, trait]) => trait),
    aliases: tagged("@alias"),
  };
}

const distinct = (items) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
const isInternal = (comment) => comment.includes("@internal");

/** @param signatures Each is a module and a node with `params`. */
function topic(name, module, comments, signatures, members = []) {
  const types = new Map();
  for (const { module, node } of signatures)
    collectTypes({ module, node: [node.typeParameters, node.params, node.returnType] }, types);
  const documents = distinct(comments).map(parseComment);
  return {
    name,
    area: areaOf(module.file),
    signatures: signatures.map((signature) => signatureText(name, signature)),
    calls: distinct(signatures.flatMap(callsOf)),
    usage: documents.flatMap(({ usage }) => usage),
    types: [...types.values()],
    description: documents.flatMap(({ description }) => description || []).join("\n\n"),
    parameters: documents.flatMap(({ parameters }) => parameters),
    outcomes: documents.flatMap(({ outcomes }) => outcomes),
    examples: documents.flatMap(({ examples }) => examples),
    related: documents.flatMap(({ related }) => related),
    traits: documents.flatMap(({ traits }) => traits),
    alias: documents.flatMap(({ aliases }) => aliases)[0],
    members,
  };
}

/** Where there are overloads, the implementation's own signature is not public. */
function publicOnes(functions) {
  const overloads = functions.filter(({ node }) => !node.body);
  return overloads.length > 0 ? overloads : functions;
}

/** The members of a class or an object type, overloads together. */
function membersByName(members) {
  const byName = new Map();
  for (const { module, node } of members) {
    if (node.key?.type !== "Identifier" || node.computed || ["private", "protected"].includes(node.accessibility))
      continue;
    byName.set(node.key.name, [...(byName.get(node.key.name) ?? []), { module, node }]);
  }
  return [...byName].filter(([, [{ module, node }]]) => !isInternal(module.commentOn(node)));
}

/** A constant that is declared with the type of a function, and perhaps with forms. */
function typedTopic(name, module, comments, type) {
  const parts = [...partsOf(module, type)].flatMap(({ module, type }) =>
    (type.members ?? type.body ?? [type]).map((node) => ({ module, node })),
  );
  const signatures = parts.filter(({ node }) => node.params && !node.key);
  const forms = membersByName(parts).map(([form, overloads]) => {
    const [{ module, node }] = overloads;
    const own = [module.commentOn(node)];
    return node.params
      ? topic(`${name}.${form}`, module, own, overloads)
      : typedTopic(`${name}.${form}`, module, own, node.typeAnnotation?.typeAnnotation);
  });
  return topic(name, module, comments, signatures, forms);
}

function classMembers(module, { body, superClass }) {
  const parent = superClass && module.lookUp(superClass.name);
  const own = membersByName(body.body.map((node) => ({ module, node })));
  return new Map([...(parent ? classMembers(parent.module, parent.declarations[0].node) : []), ...own]);
}

function memberTopic(owner, key, overloads) {
  const [{ module, node }] = overloads;
  const name = key === "constructor" ? `new ${owner}` : `${owner}.${key}`;
  const comments = [module.commentOn(node)];
  if (node.kind === "method" || node.kind === "constructor")
    return topic(name, module, comments, publicOnes(overloads.map(({ node }) => ({ module, node: node.value }))));
  const type = node.kind === "get" ? node.value.returnType : node.typeAnnotation;
  return { ...topic(name, module, comments, []), signatures: [name + (type ? module.textOf(type) : "")] };
}

/** Undefined for a name that is only a type. */
function topicOf(name, module, declarations) {
  const ofType = (...types) => declarations.filter(({ node }) => types.includes(node.type));
  const commentsOn = (some) => some.map(({ statement }) => module.commentOn(statement));
  const classes = ofType("ClassDeclaration");
  const constants = ofType("VariableDeclarator");
  if (classes.length > 0) {
    const members = [...classMembers(module, classes[0].node)].map((member) => memberTopic(name, ...member));
    return topic(name, module, commentsOn(classes), [], members);
  }
  if (constants.length > 0) {
    const { id, init } = constants[0].node;
    const comments = commentsOn(constants);
    if (id.typeAnnotation) return typedTopic(name, module, comments, id.typeAnnotation.typeAnnotation);
    return topic(name, module, comments, init.params ? [{ module, node: init }] : []);
  }
  const functions = ofType("FunctionDeclaration", "TSDeclareFunction");
  if (functions.length === 0) return undefined;
  const statements = ofType("TSModuleDeclaration").flatMap(({ node }) => node.body.body);
  const forms = [...declarationsIn(statements.filter(({ declaration }) => declaration))].flatMap(
    ([form, own]) => topicOf(`${name}.${form}`, module, own) ?? [],
  );
  const signatures = publicOnes(functions.map(({ node }) => ({ module, node })));
  return topic(name, module, commentsOn(signatures.map((_, k) => functions[k])), signatures, forms);
}

/** A `Topic` for each function and class that an entry point exports, in alphabetical order. */
export function extractTopics(entry) {
  return [...moduleAt(ENTRY_POINTS[entry]).exports()]
    .flatMap(([name, lookUp]) => {
      const found = lookUp();
      return (found && topicOf(name, found.module, found.declarations)) ?? [];
    })
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}
