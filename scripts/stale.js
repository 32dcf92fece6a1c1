// Repeats a step only when the content of its inputs has changed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './shell.js';

const STAMPS = join(ROOT, 'node_modules', '.cache', 'fringe');

/** @param {string} path @returns {string[]} The files at or below a path, in a fixed order. */
export function filesBelow(path) {
	if (!existsSync(path)) return [];
	if (!statSync(path).isDirectory()) return [path];
	return readdirSync(path)
		.sort()
		.flatMap((name) => filesBelow(join(path, name)));
}

/** @param {string[]} inputs */
function digest(inputs) {
	const hash = createHash('sha256');
	for (const file of inputs.flatMap((input) => filesBelow(join(ROOT, input)))) {
		hash.update(`${file.slice(ROOT.length)}\0`).update(readFileSync(file));
	}
	return hash.digest('hex');
}

/**
 * Runs `step` unless all outputs exist and it last ran on the same inputs.
 * @param {string} name @param {{ inputs: string[], outputs: string[] }} paths
 * @param {() => unknown} step
 */
export async function whenStale(name, { inputs, outputs }, step) {
	const stamp = join(STAMPS, name);
	const wanted = digest(inputs);
	const built = outputs.every((output) => existsSync(join(ROOT, output)));
	if (built && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
	await step();
	mkdirSync(STAMPS, { recursive: true });
	writeFileSync(stamp, wanted);
}
