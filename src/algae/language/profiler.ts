import type { Sites } from "./sites.js";

const SAMPLE_MILLISECONDS = 10;

function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Counts a hit against the running line for each 10 ms of processor time. */
export class Profiler {
  private readonly hits = new Map<number, number>();
  private chargedUpTo = processorMilliseconds();
  private nextLook = 0;

  /** Called as a line ends. The wall clock, which is cheap to read, says when to look at the processor's. */
  leave(site: number): void {
    const now = performance.now();
    if (now < this.nextLook) return;
    const elapsed = processorMilliseconds() - this.chargedUpTo;
    const samples = Math.floor(elapsed / SAMPLE_MILLISECONDS);
    this.chargedUpTo += samples * SAMPLE_MILLISECONDS;
    this.nextLook = now + SAMPLE_MILLISECONDS - (elapsed % SAMPLE_MILLISECONDS);
    if (samples > 0 && site !== 0) this.hits.set(site, (this.hits.get(site) ?? 0) + samples);
  }

  /** The text of `algae.out`. */
  listing(sites: Sites): string {
    const counts = [...this.hits].sort(([a], [b]) => a - b);
    const linesOf = (file: string): string[] =>
      counts
        .filter(([site]) => sites.fileOf(site) === file)
        .map(([site, hits]) => `\t${sites.lineOf(site)}\t${hits}\n`);
    return sites
      .allFiles()
      .map((file) => `${file}\n${linesOf(file).join("")}`)
      .join("");
  }
}
