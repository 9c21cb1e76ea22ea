// A real redis-server on loopback, fetched if the system has none.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { ensureProgram } from "../../scripts/build/debian.mjs";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Resolves when a child prints something that matches, and rejects if it ends first. */
export function printed(child, pattern) {
  return new Promise((resolve, reject) => {
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        if (pattern.test(output)) resolve(pattern.exec(output));
      });
    }
    child.on("close", () => reject(new Error(`ended after printing: ${output}`)));
  });
}

/** Undefined where no server can be had, except in CI, where that is a failure. */
export async function startRedis() {
  let program;
  try {
    program = ensureProgram("redis-server", "redis-server");
    if (!program) throw new Error("redis-server is not installed");
  } catch (error) {
    if (process.env.CI) throw error;
    return undefined;
  }
  const port = await freePort();
  const server = spawn(program.path, ["--bind", "127.0.0.1", "--port", String(port), "--save", ""], {
    env: program.env,
  });
  process.on("exit", () => server.kill("SIGKILL"));
  await printed(server, /Ready to accept/);
  return { url: `redis://127.0.0.1:${port}`, stop: () => server.kill("SIGKILL"), freeze: () => server.kill("SIGSTOP") };
}
