import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
	plugins: [sveltekit()],
	worker: {
		format: 'es',
		rolldownOptions: {
			// just-bash imports node:zlib for its gzip, which Fringe never calls.
			onLog: (level, log, print) =>
				/node:zlib.*just-bash/.test(log.message) ? undefined : print(level, log)
		}
	},
	build: {
		target: 'es2023',
		reportCompressedSize: false,
		chunkSizeWarningLimit: 2000,
		rolldownOptions: { checks: { pluginTimings: false } }
	},
	test: { include: ['tests/unit/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 }
});
