import { which } from "../shell.mjs";
import { ensureCargoTool } from "./rust.mjs";
import { ensureSystemPackages } from "./system.mjs";

/** @returns {string | undefined} */
export function findChromium() {
  return process.env.NESTLAB_CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome");
}

export async function ensureBrowsers() {
  await ensureSystemPackages("the browser tests", [
    ...(findChromium() ? [] : ["chromium"]),
    ...(which("chromedriver") ? [] : ["chromium-driver"]),
    ...(which("firefox", "firefox-esr") ? [] : ["firefox-esr"]),
  ]);
  await ensureCargoTool("geckodriver");
}
