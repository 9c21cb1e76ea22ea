import { topicsOf } from "../../../core/reference.js";
import { topicText } from "../../../core/reference-text.js";
import { DEFAULT_WIDTH } from "../../language/globals.js";
import { badValue, decodeText, encodeText, FALSE, printNames, toText } from "../../values/index.js";
import { currentSession, sessionFunction } from "../in-session.js";

const INTRODUCTION =
  'Type info ("name") for one of these. In Algae, semicolons separate the arguments: atan2 (y; x).\n\n';

/**
 * Prints the reference for a function, or the list of the standard functions. Gives 0.
 *
 * @example
 * info("split"); // => 0
 */
export const info: (topic?: string | null) => number = sessionFunction("info", 0, (topic) => {
  const session = currentSession();
  const width = session.layout().width || DEFAULT_WIDTH;
  if (topic === null) {
    session.write(INTRODUCTION);
    const names = new Set(session.standardFunctions.map(({ code }) => code.name));
    printNames([...names].sort(), width, (bytes) => session.write(bytes));
    return FALSE;
  }
  const found = topicsOf("algae").get(decodeText(toText("topic", topic)));
  if (!found) throw badValue("topic", "one of the names that info () lists", topic);
  session.write(encodeText(topicText(found, width)));
  return FALSE;
});
