// Builds the site into build/ and the command into dist/.
import { join } from 'node:path';
import { buildKernels } from './kernels.js';
import { listOfflineFiles } from './offline.js';
import { securePages } from './pages.js';
import { ROOT, runPackage } from './shell.js';
import { whenStale } from './stale.js';

const INPUTS = [
	'src',
	'static',
	'scripts',
	'package-lock.json',
	'svelte.config.js',
	'vite.config.ts'
];

/**
 * Bundles one entry with all that it imports, so the package needs no dependencies to run.
 * @param {string} entry @param {string} name @param {'node' | 'webworker'} target
 */
async function bundle(entry, name, target) {
	const { build } = await import('vite');
	await build({
		configFile: false,
		root: ROOT,
		publicDir: false,
		logLevel: 'warn',
		ssr: { noExternal: true, target },
		build: {
			ssr: entry,
			target: 'node20',
			outDir: 'dist',
			emptyOutDir: target === 'node',
			rolldownOptions: { output: { entryFileNames: name, chunkFileNames: '[name]-[hash].js' } }
		}
	});
}

export async function build() {
	await buildKernels();
	const outputs = ['build/index.html', 'dist/fringe.js', 'dist/relay.js'];
	await whenStale('build', { inputs: INPUTS, outputs }, async () => {
		console.error('Building Fringe…');
		runPackage('@sveltejs/kit', ['sync']);
		runPackage('vite', ['build', '--logLevel', 'warn'], { stdio: [0, 'ignore', 2] });
		securePages(join(ROOT, 'build'));
		listOfflineFiles(join(ROOT, 'build'));
		await bundle('src/cli/main.ts', 'fringe.js', 'node');
		await bundle('src/lib/bugs/relay/edge.ts', 'relay.js', 'webworker');
	});
}
