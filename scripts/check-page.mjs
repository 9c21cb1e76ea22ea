// Tries a figure's HTML page in headless Chromium: node scripts/check-page.mjs [SCREENSHOT.png]
// CHROMIUM names the program, if it is not `chromium`. It is driven through its debugging pipe.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bar, image, line, stack } from "octavo/plot";

const MARKUP = '</script><img src=x onerror="document.title=1"><!--';
const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--disable-gpu",
  "--disable-background-networking",
  "--window-size=900,1100",
];

/** Gives a function that sends a command of the DevTools protocol. Events are added to `events`. */
function connect(chromium, events) {
  const waiting = new Map();
  let held = "";
  chromium.stdio[4].setEncoding("utf8").on("data", (text) => {
    const messages = (held + text).split("\0");
    held = messages.pop();
    for (const message of messages.map((each) => JSON.parse(each))) {
      if (message.id) waiting.get(message.id)(message);
      else events.push(message);
    }
  });
  return async (method, params, sessionId) => {
    const id = waiting.size + 1;
    chromium.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await new Promise((resolve) => waiting.set(id, resolve));
    assert.equal(error, undefined);
    return result;
  };
}

async function check(send, events, url) {
  const evaluate = async (expression) =>
    (await send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true })).result.value;
  const settled = () =>
    evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done())))");
  const mouse = (type, x, y, more) => send("Input.dispatchMouseEvent", { type, x, y, ...more }).then(settled);
  const texts = () => evaluate("[...document.querySelectorAll('#picture text')].map((text) => text.textContent)");
  const tooltipAt = async (x, y) => {
    await mouse("mouseMoved", x, y);
    return evaluate("document.getElementById('tooltip').hidden ? '' : document.getElementById('tooltip').textContent");
  };
  async function drag(from, to, clickCount = 1) {
    await mouse("mousePressed", ...from, { button: "left", clickCount });
    await mouse("mouseMoved", ...to, { button: "left", buttons: 1 });
    await mouse("mouseReleased", ...to, { button: "left", clickCount });
  }

  for (const domain of ["Runtime", "Log", "Network"]) await send(`${domain}.enable`);
  await send("Page.navigate", { url });
  await evaluate("document.readyState === 'complete' || new Promise((done) => addEventListener('load', () => done()))");
  const whole = await texts();
  assert.ok(whole.includes(MARKUP), "a label is drawn as text");
  assert.ok((await tooltipAt(400, 160)).startsWith(`${MARKUP}\nIndex: `), "a tooltip holds a label as text");
  assert.match(await tooltipAt(200, 520), /Value: 1$/);
  assert.equal(await tooltipAt(600, 800), "b\nValue: 5");

  await drag([400, 150], [420, 151]);
  const zoomed = await texts();
  assert.notDeepEqual(zoomed, whole, "a drag zooms");
  await mouse("mouseWheel", 400, 150, { deltaX: 0, deltaY: -900 });
  await settled();
  assert.notDeepEqual(await texts(), zoomed, "the wheel zooms");
  await drag([450, 350], [650, 420]);
  assert.match(await tooltipAt(200, 520), /Value: 4$/, "an image zooms with its axes");
  if (process.argv[2]) writeFileSync(process.argv[2], (await send("Page.captureScreenshot")).data, "base64");
  await drag([400, 150], [400, 150], 2);
  assert.deepEqual(await texts(), whole, "a double click shows the whole");

  assert.deepEqual(await evaluate("[document.title, document.images.length]"), [MARKUP, 0]);
  assert.deepEqual(
    events.filter(({ method }) => /exceptionThrown|entryAdded/.test(method)),
    [],
  );
  const requests = events
    .filter(({ method }) => method === "Network.requestWillBeSent")
    .map(({ params }) => params.request.url);
  assert.deepEqual(
    requests.filter((each) => !each.startsWith("data:")),
    [url],
  );
}

const folder = mkdtempSync(join(tmpdir(), "octavo-page-"));
const page = join(folder, "figure.html");
const wave = Float64Array.from({ length: 100_000 }, (_, k) => Math.sin(k / 10));
await stack(
  line(wave, { title: MARKUP, legend: [MARKUP] }),
  image([
    [1, 2],
    [3, 4],
  ]),
  bar([MARKUP, "b"], [2, 5]),
).save(page);

// Chromium refuses to start its sandbox as root, as in a container.
const flags = [...FLAGS, `--user-data-dir=${folder}`, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
const chromium = spawn(process.env.CHROMIUM ?? "chromium", flags, {
  stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
});
const events = [];
const send = connect(chromium, events);
try {
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
  await check((method, params) => send(method, params, sessionId), events, pathToFileURL(page).href);
  console.log("The page zooms, shows tooltips, keeps labels as text and asks for no other file.");
} finally {
  send("Browser.close");
  await once(chromium, "exit");
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
