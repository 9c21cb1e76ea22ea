const LINES_PER_FILE = 2 ** 24;

/** Numbers each line of each file, so that running code records its place with one small integer. 0 is no place. */
export class Sites {
  private readonly files: string[] = [];
  private readonly numbers = new Map<string, number>();

  siteOf(file: string, line: number): number {
    const number = this.numbers.get(file) ?? this.files.push(file) - 1;
    this.numbers.set(file, number);
    return number * LINES_PER_FILE + Math.min(line, LINES_PER_FILE - 1);
  }

  fileOf(site: number): string | null {
    return site === 0 ? null : this.files[Math.floor(site / LINES_PER_FILE)];
  }

  lineOf(site: number): number {
    return site % LINES_PER_FILE;
  }

  allFiles(): readonly string[] {
    return this.files;
  }
}
