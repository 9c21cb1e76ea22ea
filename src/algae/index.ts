export type { FileName } from "./functions/in-session.js";
export * from "./functions/index.js";
export {
  createInterpreter,
  type Interpreter,
  type InterpreterOptions,
  setDefaultInterpreter,
} from "./language/interpreter.js";
export {
  type ArrayInput,
  type Density,
  type ElementType,
  type Input,
  Integer,
  Matrix,
  type NumericInput,
  type NumericType,
  type RealInput,
  type Result,
  type Symmetry,
  type TableInput,
  type TableResult,
  type TextInput,
  Vector,
} from "./values/index.js";
