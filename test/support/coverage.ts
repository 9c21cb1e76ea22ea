import { takeCoverage } from "node:v8";
import { afterAll } from "vitest";

// The runner kills its workers, which would lose what they covered. This does nothing unless coverage is on.
afterAll(() => takeCoverage());
