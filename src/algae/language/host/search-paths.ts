/** Colons divide a list of folders. On Windows semicolons do too, and the colon of a drive does not. */
const FOLDER = process.platform === "win32" ? /(?:[a-z]:(?=[\\/]))?[^:;]+/gi : /[^:]+/g;

export const foldersIn = (list: string): string[] => list.match(FOLDER) ?? [];
