// Finishes the prerendered pages so that the content security policy holds on any static host:
// the policy goes into each page, and SvelteKit's inline start-up script moves to a file.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesBelow } from './stale.js';

const POLICY = [
	"default-src 'none'",
	"script-src 'self' 'wasm-unsafe-eval'",
	"worker-src 'self'",
	"style-src 'self' 'unsafe-inline'",
	"img-src 'self' data: blob:",
	"manifest-src 'self'",
	// Remote files, relays and trackers are at addresses that the user gives.
	"connect-src 'self' http: https:",
	"base-uri 'none'",
	"form-action 'none'"
].join('; ');

/** @param {string} site The folder of the built site. */
export function securePages(site) {
	const meta = `<meta http-equiv="content-security-policy" content="${POLICY}" />`;
	for (const page of filesBelow(site).filter((file) => file.endsWith('.html'))) {
		const html = readFileSync(page, 'utf8')
			.replace(/<meta charset[^>]*>/, (charset) => charset + meta)
			.replace(/<script>([^]*?)<\/script>/g, (_tag, code) => {
				// Beside its page, so that the script's relative imports still resolve.
				const name = `start-${createHash('sha256').update(code).digest('hex').slice(0, 8)}.js`;
				writeFileSync(join(dirname(page), name), code);
				return `<script src="./${name}"></script>`;
			});
		writeFileSync(page, html);
	}
}
