// What a signature says: its text, the names of its arguments and outputs, and the types that it mentions.

/** Types that nearly every signature uses. The reference's index explains them once. */
const COMMON_TYPES = /^src\/(core\/(inputs|dtype|elements|shape|complex|ndarray)|(native|algae\/values)\/.*)\.ts$/;
const MOST_VARIANTS = 6;

const isTypeDeclaration = ({ node }) => ["TSTypeAliasDeclaration", "TSInterfaceDeclaration"].includes(node.type);

function declarationOf(module, reference) {
  const found = module.lookUp((reference.typeName ?? reference.exprName ?? reference.expression).name);
  const declaration = found?.declarations.find(reference.exprName ? () => true : isTypeDeclaration);
  return declaration && { module: found.module, ...declaration };
}

/** The alternatives that a type stands for, through names, unions, intersections and conditions. */
export function* partsOf(module, type, seen = new Set()) {
  if (!type || seen.has(type)) return;
  seen.add(type);
  if (type.type === "TSTypeReference") {
    const found = declarationOf(module, type);
    if (found) yield* partsOf(found.module, found.node.typeAnnotation ?? found.node.body, seen);
  } else if (type.type === "TSConditionalType") {
    for (const branch of [type.trueType, type.falseType]) yield* partsOf(module, branch, seen);
  } else if (type.types) {
    for (const part of type.types) yield* partsOf(module, part, seen);
  } else if (["TSParenthesizedType", "TSTypeOperator"].includes(type.type)) {
    yield* partsOf(module, type.typeAnnotation, seen);
  } else yield { module, type };
}

/** Every way to take one list from each set of choices, joined. */
const combinations = (choices) =>
  choices.reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => [...head, ...tail])), [[]]);

/** The labels of each tuple that a type may be. Empty unless it is always a labelled tuple. */
function labelsOf(module, type) {
  const parts = [...partsOf(module, type)];
  const isLabelled = (element) => ["TSNamedTupleMember", "TSRestType"].includes(element.type);
  if (!parts.every((part) => part.type.elementTypes?.every(isLabelled))) return [];
  return parts.flatMap((part) =>
    combinations(
      part.type.elementTypes.map(({ label, optional, typeAnnotation: rest }) =>
        label
          ? [[optional ? `[${label.name}]` : label.name]]
          : restLabels(part.module, rest.label?.name ?? "more", rest.elementType ?? rest),
      ),
    ),
  );
}

function restLabels(module, name, type) {
  const variants = labelsOf(module, type);
  return variants.length > 0 && variants.length <= MOST_VARIANTS ? variants : [[`${name}...`]];
}

function parameterLabels(module, parameter) {
  if (parameter.type === "RestElement")
    return restLabels(module, parameter.argument.name ?? "args", parameter.typeAnnotation?.typeAnnotation);
  const name = (parameter.left ?? parameter).name ?? "options";
  return [[parameter.optional || parameter.left ? `[${name}]` : name]];
}

/** The `Call`s of src/core/reference.ts that a signature allows. */
export function callsOf({ module, node }) {
  const [outputs = []] = labelsOf(module, node.returnType?.typeAnnotation);
  const lists = combinations(node.params.map((parameter) => parameterLabels(module, parameter)));
  return lists.map((inputs) => ({ inputs, outputs }));
}

export function signatureText(name, { module, node }) {
  const oneLine = (part) => (part ? module.textOf(part).replace(/\s*\/\*.*?\*\/\s*|\s+/gs, " ") : "");
  const parameters = node.params.map(oneLine).join(", ");
  return `${name}${oneLine(node.typeParameters)}(${parameters})${oneLine(node.returnType)}`
    .replace(/([<([]) /g, "$1")
    .replace(/,? ([>)\]])/g, "$1");
}

function* referencesIn(node) {
  if (typeof node !== "object" || node === null) return;
  if (["TSTypeReference", "TSTypeQuery", "TSInterfaceHeritage"].includes(node.type)) yield node;
  for (const child of Object.values(node)) yield* referencesIn(child);
}

/** Adds to `found` the source of each type that `node` mentions, and of those that they mention, by name. */
export function collectTypes({ module, node }, found) {
  for (const reference of referencesIn(node)) {
    const target = declarationOf(module, reference);
    if (!target || found.has(target.node.id.name) || COMMON_TYPES.test(target.module.file)) continue;
    if (!isTypeDeclaration(target) && target.node.type !== "VariableDeclarator") continue;
    const comment = target.module.commentOn(target.statement).replace(/^/gm, "// ");
    const source = target.module.textOf(target.statement).replace(/^export /, "");
    // A constant is shown only where it is a list of option strings.
    if (!isTypeDeclaration(target) && !/^const \w+ = \[/.test(source)) continue;
    found.set(target.node.id.name, comment === "// " ? source : `${comment}\n${source}`);
    collectTypes(target, found);
  }
}
