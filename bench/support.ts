import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright';

/** The default export of a `.bench.ts` file. The page's base URL is the built site. */
export type Bench = (page: Page) => Promise<void>;

export const SCRATCH = process.env.FRINGE_BENCH_DIR ?? join(tmpdir(), 'fringe-bench');

/** The path of a generated input, which `make` writes once and later runs reuse. */
export async function input(name: string, make: (path: string) => unknown): Promise<string> {
	const path = join(SCRATCH, name);
	if (!existsSync(path)) {
		const partial = `${path}.${process.pid}`;
		mkdirSync(SCRATCH, { recursive: true });
		rmSync(partial, { recursive: true, force: true });
		await make(partial);
		renameSync(partial, path);
	}
	return path;
}

export function middle(values: number[]): number {
	return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median of what `measure` returns over several runs. */
export async function median(measure: () => number | Promise<number>, runs = 3): Promise<number> {
	const values: number[] = [];
	while (values.length < runs) values.push(await measure());
	return middle(values);
}

/** Milliseconds that `work` takes. */
export async function time(work: () => unknown): Promise<number> {
	const began = performance.now();
	await work();
	return performance.now() - began;
}

/** Runs a peer program and returns its output. Status 1 passes: grep and cmp use it for "no". */
export function peer(program: string, args: string[], options: SpawnSyncOptions = {}): string {
	const { status, error, stdout, stderr } = spawnSync(program, args, {
		maxBuffer: 2 ** 30,
		...options
	});
	if (error || status === null || status > 1) throw new Error(`${program}: ${error ?? stderr}`);
	return String(stdout ?? '');
}

/**
 * Clicks a button and times, inside the page, until the status line is idle and matches `done`.
 * Returns the milliseconds and the status.
 */
export function timeClick(page: Page, button: string, done: RegExp): Promise<[number, string]> {
	return page.getByRole('button', { name: button, exact: true }).evaluate(
		(element: HTMLElement, done) =>
			new Promise<[number, string]>((resolve, reject) => {
				const status = document.querySelector('[role=status]')!;
				const observer = new MutationObserver(() => {
					if (status.ariaBusy === 'true') return;
					const alert = document.querySelector('[role=alert]');
					if (alert) reject(new Error(alert.textContent));
					else if (!done.test(status.textContent)) return;
					resolve([performance.now() - began, status.textContent]);
					observer.disconnect();
				});
				observer.observe(status, { attributes: true, characterData: true, subtree: true });
				const began = performance.now();
				element.click();
			}),
		done,
		{ timeout: 0 }
	);
}

export interface Row {
	work: string;
	value: number;
	/** Of `value` and the peer's; milliseconds by default. */
	unit?: string;
	peer?: [name: string, value: number];
	/** The highest ratio to the peer that meets the target. */
	maxRatio?: number;
	/** The highest value that meets the target. */
	max?: number;
}

/** Prints one row of the Markdown table. A missed target is marked, and fails nothing. */
export function report({ work, value, unit = 'ms', peer, maxRatio, max }: Row): void {
	const show = (n: number): string =>
		`${n.toLocaleString('en-US', { maximumFractionDigits: n < 10 ? 1 : 0 })} ${unit}`;
	const ratio = peer ? value / peer[1] : 0;
	const missed = value > (max ?? Infinity) || ratio > (maxRatio ?? Infinity);
	const target = maxRatio ? `≤ ${maxRatio} ×` : max ? `≤ ${show(max)}` : '';
	const cells = [
		work.replaceAll('|', '\\|'),
		show(value),
		peer ? `${peer[0]}: ${show(peer[1])}` : '',
		peer ? `${ratio.toFixed(2)} ×` : '',
		missed ? `${target}, **missed**` : target
	];
	console.log(`| ${cells.join(' | ')} |`);
}
