// Stands for every function of `octavo`, bound to the default pool. The build adds them to the entry point and derives
// their declarations: see scripts/build/entries.mjs and async-types.mjs.
export {};
