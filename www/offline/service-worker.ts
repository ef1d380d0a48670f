// Keeps the whole site for use offline. It never touches saved jobs. The build defines RELEASE.
declare const RELEASE: { id: string; files: string[] };

interface Extendable extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: Extendable) => void): void;
};

const { scope } = worker.registration;
/** Other copies of the site may share the origin. */
const CACHE_PREFIX = `nestlab ${scope} `;
const CACHE = CACHE_PREFIX + RELEASE.id;

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files.map((file) => new Request(file, { cache: "no-cache" })));
  await worker.skipWaiting();
}

/** The release before this one stays, since a tab that is still open may need the rest of it. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** The page comes from the network if it can, so that a new release shows at once. Assets never change. */
async function respond(request: Request): Promise<Response> {
  if (request.mode !== "navigate") return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
  const fresh = await fetch(request, { cache: "no-cache" }).catch(() => undefined);
  if (fresh && fresh.status < 500) return fresh;
  const kept = await caches.match("index.html", { cacheName: CACHE, ignoreVary: true });
  // Some hosts redirect index.html, and a browser refuses a redirected answer here.
  return kept ? new Response(kept.body, kept) : (fresh ?? Response.error());
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  const path = url.startsWith(scope) ? url.slice(scope.length).replace(/[?#].*/, "") : undefined;
  if (method === "GET" && (path === "" || path?.startsWith("assets/") || RELEASE.files.includes(path ?? ""))) {
    event.respondWith(respond(event.request));
  }
});
