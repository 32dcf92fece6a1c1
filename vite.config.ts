import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig, type Plugin } from 'vitest/config';

/** just-bash imports node:zlib for its gzip, which Fringe never calls. */
const noZlib: Plugin = {
	name: 'no-zlib',
	enforce: 'pre',
	resolveId: { filter: { id: /^node:zlib$/ }, handler: () => '\0no-zlib' },
	load: { filter: { id: /no-zlib$/ }, handler: () => 'export let constants, gunzipSync, gzipSync;' }
};

export default defineConfig({
	plugins: [sveltekit()],
	worker: { format: 'es', plugins: () => [noZlib] },
	build: {
		target: 'es2023',
		reportCompressedSize: false,
		chunkSizeWarningLimit: 2000,
		rolldownOptions: { checks: { pluginTimings: false } }
	},
	test: { include: ['tests/unit/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 }
});
