// Turns a call on the caller's thread into a message, and the reply into its result.

import { catalogue, hasTrait, nameOf } from "../core/catalogue.js";
import { type Data, dtypeOfData } from "../core/dtype.js";
import { failure, OctavoError } from "../core/errors.js";
import { NDArray } from "../core/ndarray.js";
import { runAs } from "../core/publish.js";
import { revived } from "../core/revive.js";
import { adoptSettings, currentSettings } from "../core/settings.js";
import { warnOfSurplus } from "../core/surplus.js";
import { deliverWarning } from "../core/warnings.js";
import { rand } from "../index.js";
import type { Admission } from "./admission.js";
import { type Backend, type Call, type Reply, replyWithError } from "./messages.js";
import { Packer, unpack } from "./values.js";

const drawSeed = (): number => Math.floor(rand(1, 1).data[0] * 2 ** 53);

/** Gives the caller's array what the worker made of its copy. */
function copyBack(target: unknown, result: unknown): unknown {
  if (!(result instanceof NDArray)) return result;
  const data = target instanceof NDArray ? target.data : dtypeOfData(target) && (target as Data);
  if (!data || data.length !== result.data.length) return result;
  // Shared memory has been changed already, and its copy is the same memory.
  if (!(result.data.buffer instanceof SharedArrayBuffer)) data.set(result.data);
  return target instanceof NDArray ? target : new NDArray(data, result.shape, result.dtype);
}

export class Dispatcher {
  #closed: Promise<void> | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly admission: Admission,
  ) {}

  async call(path: string, args: unknown[], signal?: AbortSignal): Promise<unknown> {
    const name = nameOf(path);
    signal?.throwIfAborted();
    const entry = catalogue().get(path);
    if (hasTrait(path, "onCaller")) return entry?.call(...args);
    if (entry && args.length > entry.mostArguments)
      runAs(name, () => warnOfSurplus(entry.call, entry.mostArguments, args));
    const reply = await runAs(name, () => this.#send(path, args, signal));
    for (const warning of reply.warnings ?? []) deliverWarning(warning);
    if (reply.error) throw new OctavoError(reply.error.code, reply.error.message, { retryable: reply.error.retryable });
    return runAs(name, () => {
      adoptSettings(reply.settings ?? {});
      const result = unpack(reply.value);
      return hasTrait(path, "changesArgument") ? copyBack(revived(args[0]), result) : result;
    });
  }

  #send(path: string, args: unknown[], signal: AbortSignal | undefined): Promise<Reply> {
    if (this.#closed) throw failure("ARGUMENT", "the pool is closed");
    this.admission.requireRoom();
    const packer = new Packer(false);
    const packed = packer.take(args.map((arg) => packer.pack(arg)));
    const call: Call = {
      path,
      args: packed.values,
      settings: currentSettings(),
      seed: hasTrait(path, "random") ? drawSeed() : undefined,
    };
    const work = () =>
      this.backend.run(call, packed.moved, signal).catch((error) => replyWithError(error, nameOf(path)));
    return this.admission.run(work, signal);
  }

  close(): Promise<void> {
    this.#closed ??= this.admission.idle().then(() => this.backend.close());
    return this.#closed;
  }
}
