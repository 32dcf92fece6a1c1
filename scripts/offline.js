// Gives the service worker its list of files. SvelteKit's own list lacks the workers' scripts.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { filesBelow } from './stale.js';

/** @param {string} site The folder of the built site, otherwise finished. */
export function listOfflineFiles(site) {
	const script = join(site, 'service-worker.js');
	const files = filesBelow(site)
		.filter((file) => file !== script)
		.map((file) => relative(site, file).replaceAll(sep, '/'))
		.map((file) => file.replace(/(^|\/)index\.html$/, '$1'));
	const list = `const OFFLINE_FILES = ${JSON.stringify(files)};\n`;
	writeFileSync(script, list + readFileSync(script, 'utf8'));
}
