// The build fills this module with every function of `octavo`, bound to the default pool, and derives their
// declarations: see scripts/build/bundle.mjs and async-types.mjs.
export {};
