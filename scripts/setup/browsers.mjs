import { Stop } from "../shell.mjs";
import { pathsOf, thisHost, which } from "./host.mjs";
import { install } from "./system.mjs";

/** @typedef {import("./host.mjs").Host} Host */

const CHROMIUM = {
  name: "Chromium or Chrome",
  packages: {
    debian: "chromium",
    ubuntu: "chromium-browser",
    fedora: "chromium",
    macos: "google-chrome",
    windows: "Google.Chrome",
  },
  advice: "If Chromium or Chrome is in an unusual place, set NESTLAB_CHROMIUM to its path.",
};

const CHROMEDRIVER = {
  name: "ChromeDriver",
  packages: { debian: "chromium-driver", ubuntu: "chromium-chromedriver", fedora: "chromedriver" },
  advice:
    "ChromeDriver must be on PATH, at the browser's version: https://developer.chrome.com/docs/chromedriver/downloads",
};

const FIREFOX = {
  name: "Firefox",
  packages: {
    debian: "firefox-esr",
    ubuntu: "firefox",
    fedora: "firefox",
    macos: "firefox",
    windows: "Mozilla.Firefox",
  },
};

/**
 * A program where the installers of macOS and Windows put it, which is not on PATH.
 * @param {Host} host
 * @param {{macos: string[], windows: string[]}} places under the folders of applications
 */
function findApplication(host, places) {
  const { env, home, system } = host;
  if (system !== "macos" && system !== "windows") return undefined;
  const { join } = pathsOf(host);
  const folders =
    system === "macos"
      ? ["/Applications", join(home, "Applications")]
      : [env.ProgramFiles, env["ProgramFiles(x86)"], env.LOCALAPPDATA];
  return places[system]
    .flatMap((place) => folders.flatMap((folder) => (folder ? [join(folder, place)] : [])))
    .find(host.isProgram);
}

/** @returns {string | undefined} */
export function findChromium(host = thisHost) {
  const chosen = host.env.NESTLAB_CHROMIUM;
  if (chosen && !host.isProgram(chosen)) throw new Stop(`NESTLAB_CHROMIUM is "${chosen}", which is not a program.`);
  return (
    chosen ||
    which(host, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome") ||
    findApplication(host, {
      macos: ["Chromium.app/Contents/MacOS/Chromium", "Google Chrome.app/Contents/MacOS/Google Chrome"],
      windows: ["Chromium/Application/chrome.exe", "Google/Chrome/Application/chrome.exe"],
    })
  );
}

/** @returns {string | undefined} */
export function findFirefox(host = thisHost) {
  return (
    which(host, "firefox", "firefox-esr") ??
    findApplication(host, { macos: ["Firefox.app/Contents/MacOS/firefox"], windows: ["Mozilla Firefox/firefox.exe"] })
  );
}

/**
 * @param {Host} host
 * @param {{chromedriver?: boolean}} [also] Playwright drives Chromium itself, but wasm-pack needs the driver
 */
export async function ensureBrowsers(host = thisHost, { chromedriver = false } = {}) {
  await install(host, "the browser tests", [
    ...(findChromium(host) ? [] : [CHROMIUM]),
    ...(!chromedriver || which(host, "chromedriver") ? [] : [CHROMEDRIVER]),
    ...(findFirefox(host) ? [] : [FIREFOX]),
  ]);
}
