// Opens an address in Chromium and takes steps there as a user would, by keyboard.
// Arguments: Chromium, a folder for downloads, the address, and the steps.
// A step is "type:TEXT", "press:KEY", "follow" (Enter on a link), "print:SELECTOR" or "download:NAME" (waits for that file).
const { existsSync } = require('node:fs');
const { setTimeout } = require('node:timers/promises');
const puppeteer = require('puppeteer-core');

async function browse(executablePath, downloadPath, address, ...steps) {
  const browser = await puppeteer.launch({
    executablePath,
    pipe: true,
    // Chromium does not start as root otherwise.
    args: process.getuid() === 0 ? ['--no-sandbox'] : [],
    downloadBehavior: { policy: 'allow', downloadPath },
  });
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => {
      console.error(error);
      process.exitCode = 1;
    });
    await page.goto(address);
    const actions = {
      type: (text) => page.keyboard.type(text),
      press: (key) => page.keyboard.press(key),
      follow: () => Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')]),
      print: async (selector) => {
        const shown = await page.$$eval(selector, (all) =>
          Promise.all(all.map((one) => (one.decode ? one.decode().then(() => `picture ${one.naturalWidth} wide`) : one.textContent))),
        );
        console.log(shown.join('|'));
      },
      download: async (name) => {
        for (let tries = 0; tries < 600 && !existsSync(`${downloadPath}/${name}`); tries++) await setTimeout(100);
      },
    };
    for (const step of steps) {
      const [, action, argument] = step.match(/^(\w+):?(.*)$/);
      await actions[action](argument);
    }
  } finally {
    await browser.close();
  }
}

browse(...process.argv.slice(2));
