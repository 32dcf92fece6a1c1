import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { input } from './support';

const WORDS =
	'buffer window frame mode font lock org agenda table mail news shell term diff merge project search index util test'.split(
		' '
	);
const SUFFIXES = ['el', 'c', 'h', 'ts', 'md'];
const FILES_PER_FOLDER = 10;
const FAN_OUT = 10;

/** A tree of this many folders with ten files of about 2 kB each. One file in 100 holds `needle`. */
export function sourceTree(folders: number): Promise<string> {
	return input(`paths-${folders}`, (root) => {
		let seed = 1;
		const pick = (words: string[]): string =>
			words[(seed = (seed * 48271) % 2147483647) % words.length];
		const line = (): string =>
			`(defun ${pick(WORDS)}-${pick(WORDS)} () (${pick(WORDS)} '${pick(WORDS)}))\n`;
		const paths = [root];
		for (let i = 1; i < folders; i++) {
			paths.push(join(paths[Math.floor((i - 1) / FAN_OUT)], `${pick(WORDS)}${i % FAN_OUT}`));
		}
		for (const [i, path] of paths.entries()) {
			mkdirSync(path);
			for (let j = 0; j < FILES_PER_FOLDER; j++) {
				const text =
					Array.from({ length: 50 }, line).join('') + (j + (i % 10) ? '' : ';; needle\n');
				writeFileSync(join(path, `${pick(WORDS)}-${pick(WORDS)}${j}.${pick(SUFFIXES)}`), text);
			}
		}
	});
}
