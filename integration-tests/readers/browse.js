// Opens Chromium and takes steps there as a user would. Arguments: Chromium and a folder for downloads.
// Each line of the standard input is a step, "ACTION" or "ACTION:ARGUMENT", and is answered with one line of JSON.
const { existsSync, readFileSync } = require("node:fs");
const { createInterface } = require("node:readline");
const { setTimeout } = require("node:timers/promises");
const puppeteer = require("puppeteer-core");

const [executablePath, downloadPath] = process.argv.slice(2);
const faults = [];
const windows = new Map();
let page;

async function switchTo(browser, name) {
  if (!windows.has(name)) {
    const opened = await browser.newPage();
    await opened.setViewport({ width: 1280, height: 800 });
    opened.setDefaultTimeout(Number(process.env.PATIENCE_MILLIS ?? 60_000));
    opened.on("pageerror", (error) => faults.push(String(error)));
    opened.on("dialog", (dialog) => (dialog.type() === "beforeunload" || faults.push("a script opened a dialog"), dialog.accept()));
    opened.on("request", (request) => /^(file:|data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(`fetched ${request.url()}`));
    windows.set(name, opened);
  }
  page = windows.get(name);
  await page.bringToFront();
}

async function shown(selector) {
  await page.waitForSelector(selector);
  const texts = await page.$$eval(selector, (all) =>
    Promise.all(all.map((one) => (one.decode ? one.decode().then(() => `picture ${one.naturalWidth} wide`) : (one.form && one.value) || one.textContent))),
  );
  return texts.join("|");
}

/** What axe-core finds serious, and whether the page is wider than its window. */
async function audit() {
  await page.evaluate(readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
  const found = await page.evaluate(async () => [
    ...(await globalThis.axe.run()).violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id} at ${nodes[0].target}`),
    ...(document.documentElement.scrollWidth > innerWidth ? ["wider than the window"] : []),
  ]);
  return found.join("|") || "no faults";
}

async function chord(keys) {
  const [key, ...held] = keys.split("+").reverse();
  for (const modifier of held) await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  for (const modifier of held) await page.keyboard.up(modifier);
}

/** Drags across an element, between two places that are given as shares of its width and height. */
async function drag(argument) {
  const [selector, ...shares] = argument.split(" ");
  const { x, y, width, height } = await (await page.waitForSelector(selector)).boundingBox();
  await page.mouse.move(x + shares[0] * width, y + shares[1] * height);
  await page.mouse.down();
  await page.mouse.move(x + shares[2] * width, y + shares[3] * height, { steps: 4 });
  await page.mouse.up();
}

/** These give an answer. */
const questions = {
  print: shown,
  audit,
  copy: (selector) => page.$eval(selector, (one) => (getSelection().selectAllChildren(one), String(getSelection()).trim().replaceAll("\n", "|"))),
  evaluate: async (script) => String(await page.evaluate(script)),
};

const actionsOf = (browser) => ({
  window: (name) => switchTo(browser, name),
  open: (address) => page.goto(address),
  reload: () => page.reload(),
  width: (pixels) => page.setViewport({ width: Number(pixels), height: 800 }),
  type: (text) => page.keyboard.type(text),
  press: chord,
  click: (selector) => page.locator(selector).click(),
  drag,
  follow: () => Promise.all([page.waitForNavigation(), page.keyboard.press("Enter")]),
  wait: (selector) => page.waitForSelector(selector),
  until: (script) => page.waitForFunction(script),
  picture: (path) => page.waitForNetworkIdle().then(() => page.screenshot({ path })),
  download: async (name) => {
    for (let tries = 0; tries < 600 && !existsSync(`${downloadPath}/${name}`); tries++) await setTimeout(100);
  },
});

async function browse() {
  const browser = await puppeteer.launch({
    executablePath,
    pipe: true,
    // Chromium does not start as root otherwise.
    args: process.getuid() === 0 ? ["--no-sandbox"] : [],
    downloadBehavior: { policy: "allow", downloadPath },
  });
  try {
    const actions = actionsOf(browser);
    await switchTo(browser, "first");
    for await (const step of createInterface({ input: process.stdin })) {
      const [, name, argument] = step.match(/^(\w+):?(.*)$/);
      const answer = await (questions[name] ?? actions[name])(argument).catch((error) => faults.push(String(error)));
      console.log(JSON.stringify({ answer: name in questions ? answer : undefined, faults: faults.splice(0) }));
    }
  } finally {
    await browser.close();
  }
}

browse();
