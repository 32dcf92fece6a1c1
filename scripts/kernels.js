// Compiles each kernel.as.ts, with the AssemblyScript files that it imports, to kernel.generated.ts.
// That exports the WebAssembly bytes, and so loads alike in a page, a worker and Node.
import { writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { ROOT } from './shell.js';
import { filesBelow, whenStale } from './stale.js';

const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

/** @param {string} source @param {string} output */
async function compile(source, output) {
	const { main } = await import('assemblyscript/asc');
	let base64 = '';
	const { error, stderr } = await main([source, '--baseDir', ROOT, '-o', 'out.wasm', ...FLAGS], {
		writeFile: (_name, bytes) => void (base64 = Buffer.from(bytes).toString('base64'))
	});
	if (error) throw new Error(`${source}: ${error.message}\n${stderr}`);
	const code = `export default Uint8Array.from(atob('${base64}'), (c) => c.charCodeAt(0));\n`;
	writeFileSync(join(ROOT, output), code);
}

export async function buildKernels() {
	const sources = filesBelow(join(ROOT, 'src'))
		.filter((file) => file.endsWith('.as.ts'))
		.map((file) => relative(ROOT, file));
	const entries = sources.filter((source) => basename(source) === 'kernel.as.ts');
	const outputs = entries.map((source) => source.replace(/\.as\.ts$/, '.generated.ts'));
	await whenStale('kernels', { inputs: [...sources, 'scripts/kernels.js'], outputs }, async () => {
		for (const [i, source] of entries.entries()) await compile(source, outputs[i]);
	});
}
