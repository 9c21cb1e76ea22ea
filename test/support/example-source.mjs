// Finds the results that an example shows after `// =>`, and rewrites it so that each is checked as it runs.
import { parseSync } from "oxc-parser";

const LOOKS_LIKE_RESULT = /^\s*(about )?[[{(\s]*(-?\.?\d|"|true\b|false\b|NaN\b|-?Inf|re:)/;
const OPTIONS = { sourceType: "module", preserveParens: false };

function shownBy(node, source) {
  const text = source.slice(node.start, node.end);
  if (/^-?(NaN|Infinity|\.?\d[\d.]*(e[-+]?\d+)?)$/i.test(text)) return { digits: text };
  if (text === "undefined") return {};
  if (node.type === "Literal" && !node.regex && !node.bigint) return { exactly: node.value };
  if (node.type === "ArrayExpression") return { items: node.elements.map((item) => shownBy(item, source)) };
  if (node.type !== "ObjectExpression") throw new Error(`${text} is not a literal`);
  const fields = node.properties.map(({ key, value }) => [key.name ?? key.value, shownBy(value, source)]);
  return { fields: Object.fromEntries(fields) };
}

/** Reads the literal that starts in the first of some comments. It may go on in those that follow. */
function literalIn(comments) {
  let text = "";
  for (const comment of comments) {
    text = `${text} ${comment.value.replace(/^\s*=>/, "").trim()}`.trim();
    const source = `(${text})`;
    const { program, errors } = parseSync("literal.js", source, OPTIONS);
    if (errors.length === 0) return { text, shown: shownBy(program.body[0].expression, source) };
  }
  throw new Error(`What follows //${comments[0].value} is not a literal`);
}

function statementsIn(node) {
  if (typeof node !== "object" || node === null) return [];
  const inner = Object.values(node).flatMap(statementsIn);
  return node.type === "ExpressionStatement" || node.type === "VariableDeclaration" ? [node, ...inner] : inner;
}

/** Where the value of a statement stands, and the text around it that hands it to check number `k`. */
function insertionsFor(statement, source, k) {
  const value = statement.expression ?? statement.declarations.at(-1).init;
  const logged = source.startsWith("console.log(", value.start) ? value.arguments : [];
  const [open, close] = logged.length > 1 ? [`...$checks.check(${k}, [`, "])"] : [`$checks.check(${k}, (`, "))"];
  return [
    { at: (logged[0] ?? value).start, text: open },
    { at: (logged.at(-1) ?? value).end, text: close },
  ];
}

/**
 * @returns `source`, which expects `$checks` to be `checksOf(results)`, and `unchecked`, the comments at the ends of
 *   statements that read as results but lack the arrow.
 */
export function readExample(original) {
  const { program, comments, errors } = parseSync("example.js", original, OPTIONS);
  if (errors.length > 0) throw new Error(errors[0].message);
  const statements = statementsIn(program.body);
  const results = [];
  const insertions = [];
  const unchecked = [];
  for (const [k, comment] of comments.entries()) {
    const end = original.slice(0, comment.start).trimEnd().length;
    const statement = statements.find((each) => each.end === end);
    if (/^\s*=>/.test(comment.value)) {
      if (!statement) throw new Error(`//${comment.value} follows no statement with a value`);
      insertions.push(...insertionsFor(statement, original, results.length));
      results.push({ code: original.slice(statement.start, end), ...literalIn(comments.slice(k)) });
    } else if (statement && !original.slice(end, comment.start).includes("\n")) {
      if (LOOKS_LIKE_RESULT.test(comment.value)) unchecked.push(`//${comment.value}`);
    }
  }
  const source = insertions
    .sort((a, b) => b.at - a.at)
    .reduce((text, insertion) => text.slice(0, insertion.at) + insertion.text + text.slice(insertion.at), original);
  return { source, results, unchecked };
}
