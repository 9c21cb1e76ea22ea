// Times every function beside a peer.
// Usage: node bench/every-function.mjs [REGEX on a call] [--size small|middle|large] [--fresh]
//        node bench/every-function.mjs --octave [REGEX on "group call"] [--type single|complex] [--fresh]
// The peers' times are kept in build/; --fresh takes them again.
const place = process.argv.indexOf("--octave");
if (place > 0) process.argv.splice(place, 1);
await import(place > 0 ? "./every-function/beside-octave.mjs" : "./every-function/beside-scipy.mjs");
