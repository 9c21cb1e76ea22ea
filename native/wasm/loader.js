// The source of prebuilds/wasm32/octavo.cjs. It starts the module at once, and gives what a native addon exports.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext } from "@emnapi/runtime";
import startEmscripten from "emscripten-glue";

/** emnapi would shut down when the event loop first runs dry, though the program may yet go on. */
function lastingContext() {
  const others = process.listeners("beforeExit");
  const context = createContext();
  for (const listener of process.listeners("beforeExit")) {
    if (!others.includes(listener)) process.removeListener("beforeExit", listener);
  }
  return context;
}

export function load() {
  const module = new WebAssembly.Module(readFileSync(join(__dirname, "octavo.wasm")));
  const emscripten = {
    instantiateWasm: (imports, receive) => receive(new WebAssembly.Instance(module, imports), module),
    print() {},
    printErr() {},
  };
  startEmscripten(emscripten);
  const addon = emscripten.emnapiInit({ context: lastingContext() });
  return {
    signatures: addon.signatures,
    open(makeError) {
      const sections = addon.open(makeError);
      // It only advises the system about an array's pages, which is no reason to copy the array.
      const { prepareLargeArray } = sections.runtime;
      for (const dtype of Object.keys(prepareLargeArray)) prepareLargeArray[dtype] = () => {};
      return sections;
    },
  };
}
