/// <reference lib="webworker" />
// Keeps the built site for offline use. A new version serves the next page load; open tabs are
// never reloaded, and the files of their version stay until the last of them is gone.
import { version } from '$service-worker';

/** Every built file and page, relative to the site. scripts/offline.js defines it. */
declare const OFFLINE_FILES: string[];

const worker = self as unknown as ServiceWorkerGlobalScope;
const { scope } = worker.registration;
const PREFIX = `fringe ${scope} `;
const CACHE = PREFIX + version;
const URLS = new Set(OFFLINE_FILES.map((file) => scope + file));
/** These carry a hash in their names, so any version's copy is right. */
const isImmutable = (url: string): boolean => url.startsWith(`${scope}_app/immutable/`);

async function install(): Promise<void> {
	const cache = await caches.open(CACHE);
	await Promise.all(
		Array.from(URLS, async (url) => {
			const kept = isImmutable(url) && (await caches.match(url));
			await (kept ? cache.put(url, kept) : cache.add(new Request(url, { cache: 'no-cache' })));
		})
	);
	await worker.skipWaiting();
}

async function respond(request: Request, url: string): Promise<Response> {
	const where = { cacheName: isImmutable(url) ? undefined : CACHE, ignoreVary: true };
	return (await caches.match(url, where)) ?? fetch(request);
}

async function dropOldVersions(): Promise<void> {
	const tabs = await worker.clients.matchAll({ type: 'window' });
	if (tabs.length > 1 || worker.registration.installing) return;
	for (const name of await caches.keys()) {
		if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
	}
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));

// Each page that loads says which version it is, and learns which one is installed.
worker.addEventListener('message', (event) => {
	event.source?.postMessage(version);
	if (event.data === version) event.waitUntil(dropOldVersions());
});

worker.addEventListener('fetch', (event) => {
	const { request } = event;
	if (request.method !== 'GET' || request.headers.has('range')) return;
	const { origin, pathname, search } = new URL(request.url);
	const url = origin + pathname;
	if (URLS.has(url) || isImmutable(url)) event.respondWith(respond(request, url));
	else if (URLS.has(`${url}/`)) event.respondWith(Response.redirect(`${url}/${search}`));
});
