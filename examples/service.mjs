// A small HTTP service that computes on a pool, with limits on size, queue and time.
//
//   npm install octavo fastify && node service.mjs
//   curl localhost:3000/solve -H 'content-type: application/json' -d '{"A": [[4, 1], [1, 3]], "b": [1, 2]}'
import Fastify from "fastify";
import { OctavoError, setLimits } from "octavo";
import { createPool } from "octavo/async";

const { HOST = "127.0.0.1", PORT = "3000", TIME_LIMIT_MS = "5000" } = process.env;

setLimits({ maxArrayBytes: 256 * 2 ** 20 });
const pool = createPool({ maxQueue: 32 });
const app = Fastify({ bodyLimit: 8 * 2 ** 20 });

/** The pool, for calls that stop when time is up or the client has gone. */
function poolFor(reply) {
  const controller = new AbortController();
  const timer = setTimeout(
    () => controller.abort(new DOMException("out of time", "TimeoutError")),
    Number(TIME_LIMIT_MS),
  );
  reply.raw.once("close", () => {
    clearTimeout(timer);
    controller.abort();
  });
  return pool.with({ signal: controller.signal });
}

const requiring = (...required) => ({ schema: { body: { type: "object", required } } });

app.post("/solve", requiring("A", "b"), async ({ body }, reply) => {
  const x = await poolFor(reply).mldivide(body.A, body.b);
  return { x: x.toArray() };
});

app.post("/spectrum", requiring("samples", "fs"), async ({ body }, reply) => {
  const [power, frequency] = await poolFor(reply).periodogram(body.samples, [], [], body.fs);
  return { frequency: [...frequency], power: [...power] };
});

function statusOf(error) {
  if (error.name === "TimeoutError") return 504;
  if (!(error instanceof OctavoError)) return error.statusCode ?? 500;
  if (error.retryable) return 503;
  return { ERR_OCTAVO_LIMIT: 413, ERR_OCTAVO_NATIVE: 500 }[error.code] ?? 400;
}

app.setErrorHandler((error, _request, reply) =>
  reply.code(statusOf(error)).send({ code: error.code, message: error.message }),
);
app.addHook("onClose", () => pool.close());
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => app.close());

console.log(`Listening at ${await app.listen({ host: HOST, port: Number(PORT) })}`);
