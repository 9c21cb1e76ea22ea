// A formula as a graph of operations, in which a repeated subexpression stands once.
import { OctavoError } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { shapeText } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import type { Source } from "../syntax/source.js";

export interface Operation {
  /** Operations of one name do the same. It is the path of a function, such as "eig.all", where there is one. */
  readonly name: string;
  compute(args: unknown[]): unknown;
  /** The operator that stands for it in the text. */
  readonly symbol?: string;
  readonly isRandom?: boolean;
  /** Whether its result may share memory with an operand. */
  readonly borrows?: boolean;
}

export interface Node {
  /** Its place among the values of a run. Its operands have lower ones. */
  readonly id: number;
  /** Undefined for a constant or a given value. */
  readonly operation?: Operation;
  readonly operands: readonly Node[];
  /** The value of a constant. */
  readonly literal?: unknown;
  readonly at: number;
}

/** The plain way to find a node's value. A refusal points to the node's place in the formula. */
export function computeNode(node: Node, values: readonly unknown[], source: Source): unknown {
  const args = node.operands.map(({ id }) => values[id]);
  try {
    return node.operation?.compute(args);
  } catch (error) {
    throw error instanceof OctavoError ? located(error, node, args, source) : error;
  }
}

function shapeOf(value: unknown): string {
  if (value instanceof NDArray || value instanceof SparseMatrix) return shapeText(value.shape);
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return "1x1";
  const { length, 0: first } = value as unknown[];
  return Array.isArray(first) || ArrayBuffer.isView(first) ? `${length}x${(first as unknown[]).length}` : `1x${length}`;
}

function located(error: OctavoError, { operation, at }: Node, args: unknown[], source: Source): OctavoError {
  const kind = error.code.slice("ERR_OCTAVO_".length) as Parameters<Source["error"]>[0];
  const symbol = operation?.symbol;
  // Only a function that the formula names is worth naming.
  const isCalled = !symbol && error.message.startsWith(`${operation?.name.split(/[. ]/)[0]}: `);
  let detail = isCalled ? error.message : error.message.replace(/^\w+: /, "");
  if (kind === "SHAPE" && symbol && args.length === 2 && !/each (row|element)/.test(detail)) {
    const shapes = args.map(shapeOf);
    if (operation.name.startsWith("adjoint"))
      shapes[symbol === "\\" ? 0 : 1] = reversed(shapes[symbol === "\\" ? 0 : 1]);
    detail = `the shapes ${shapes.join(" and ")} do not fit the operator ${symbol}`;
  }
  return source.error(kind, detail, at, error);
}

const reversed = (shape: string): string => shape.split("x").reverse().join("x");
