// The viewer's search, line index and Replace all, timed in the page from click to final status.
// FRINGE_BENCH_ONLY=REGEXP picks sections by name, and FRINGE_BENCH_RUNS sets the runs of a median.
import type { SpawnSyncOptions } from 'node:child_process';
import { copyFileSync, truncateSync } from 'node:fs';
import type { Page } from 'playwright';
import { command, drop, visit } from '../tests/support/site';
import { logFile, wideLogFile } from './log';
import { bareReader, strain } from './probes';
import { input, median, middle, peer, report, time, timeClick, type Bench } from './support';

const RUNS = Number(process.env.FRINGE_BENCH_RUNS ?? 3);
const ONLY = new RegExp(process.env.FRINGE_BENCH_ONLY ?? '');
const SILENT: SpawnSyncOptions = {
	stdio: ['ignore', 'ignore', 'pipe'],
	env: { ...process.env, LC_ALL: 'C' }
};
const r = String.raw;

/** Flags as for ripgrep: F for a literal, i to ignore case, P for what needs backtracking. */
type Search = [flags: string, pattern: string];

const LITERALS: Search[] = [
	['F', 'checksum mismatch'],
	['F', 'ERROR'],
	['F', 'status=503'],
	['Fi', 'Checksum Mismatch'],
	['Fi', 'москва'],
	['Fi', 'warn'],
	['F', 'INFO']
];
const WITH_LITERAL: Search[] = [
	['', r`[a-z]+\[\d{2}77\] [A-Z]{6}`],
	['', r`\w+/\d+ status=50\d`],
	['', r`(PUT|DELETE) /v1/(tokens|checks)/\d{1,4}\s`],
	['i', r`city="(zürich|москва|東京)"$`],
	['', r`took=8\d+ms req=[0-9]+$`],
	['', r`ERROR.*billing`]
];
const WITHOUT_LITERAL: Search[] = [
	['', r`[A-Z]{5} [a-z]{4}\W`],
	['', r`\W[a-f]{7,}\s?$`],
	['', r`\d{7}\s\w+\W\d+\s\w+\W\d[a-z]`],
	['', r`[^\x00-\x7f]{3}`],
	['', r`^\S+\s\w{4}\s\w{3}\W`]
];
const BACKTRACKING: Search[] = [
	['P', r`(?<=status=)50[13]`],
	['P', r`status=(?!200)`],
	['P', r`(\d)\1{5}`]
];
const WIDE: Search[] = [LITERALS[0], LITERALS[4], WITH_LITERAL[0], WITHOUT_LITERAL[1]];
const REPLACEMENTS: [Search, replacement: string, sed: string][] = [
	[['F', 'ERROR'], 'FAILURE', 's/ERROR/FAILURE/g'],
	[['F', 'status=200'], 'ok', 's/status=200/ok/g'],
	[['', r`took=(\d+)ms`], 'ms=$1', r`s/took=([0-9]+)ms/ms=\1/g`]
];

const box = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const countIn = (status: string): number => Number(status.replace(/\D/g, ''));
const title = ([flags, pattern]: Search): string =>
	`\`${pattern}\`${flags.includes('i') ? ', any case' : ''}`;

/** Opens a file in a fresh page. Returns the milliseconds from the drop to its first text. */
async function open(page: Page, path: string): Promise<number> {
	await visit(page, 'view/');
	const watch = await page.evaluateHandle(() => ({
		shown: new Promise<number>((resolve) => {
			let began = 0;
			addEventListener('drop', () => (began = performance.now()), { capture: true });
			const observer = new MutationObserver(() => {
				if (!document.querySelector('[aria-label="File contents"]')?.textContent.includes('INFO')) {
					return;
				}
				observer.disconnect();
				resolve(performance.now() - began);
			});
			observer.observe(document.body, { childList: true, subtree: true });
		})
	}));
	await drop(page, path);
	return watch.evaluate(({ shown }) => shown);
}

async function type(page: Page, [flags, pattern]: Search): Promise<void> {
	await box(page, 'Pattern').fill(pattern);
	await page.getByRole('checkbox', { name: 'Regexp' }).setChecked(!flags.includes('F'));
	await page.getByRole('checkbox', { name: 'Match case' }).setChecked(!flags.includes('i'));
}

async function occur(page: Page, search: Search): Promise<[ms: number, count: number]> {
	await type(page, search);
	const [ms, status] = await timeClick(page, 'Occur', /matching lines?$/);
	return [ms, countIn(status)];
}

/** Milliseconds from Enter in "Go to" until the status names that line. */
async function goToLine(page: Page, line: number): Promise<number> {
	await box(page, 'Go to').fill(String(line));
	return box(page, 'Go to').evaluate(
		(element, done) =>
			new Promise<number>((resolve) => {
				const status = document.querySelector('[role=status]')!;
				new MutationObserver(() => {
					if (status.textContent.trim() === done) resolve(performance.now() - began);
				}).observe(status, { characterData: true, childList: true, subtree: true });
				const began = performance.now();
				element.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
			}),
		`Line ${line.toLocaleString('en-US')}`
	);
}

const bench: Bench = async (page) => {
	const log = await logFile(1024);
	const bareRead = await bareReader(page);

	/** Runs take turns with their peer's, so that a change in the machine's load hits both. */
	async function searches(path: string, list: Search[], maxRatio?: number): Promise<void> {
		await open(page, path);
		await goToLine(page, 5_000_000);
		for (const search of list) {
			const [flags, pattern] = search;
			const args = ['--no-mmap', `-n${flags}`, ...(path === log ? [] : ['--crlf']), pattern, path];
			const literal = flags.includes('F');
			const times = { ours: [] as number[], rg: [] as number[], bare: [] as number[] };
			const expected = Number(peer('rg', ['-c', ...args]));
			for (let run = 0; run < RUNS; run++) {
				const [ms, count] = await occur(page, search);
				if (count !== expected) throw new Error(`${pattern}: ${count} lines, not ${expected}`);
				times.ours.push(ms);
				times.rg.push(await time(() => peer('rg', args, SILENT)));
				if (literal) times.bare.push(await bareRead(path));
			}
			const kind = path === log ? '' : 'UTF-16 ';
			const work = `${kind}Occur ${title(search)}, ${expected.toLocaleString('en-US')} lines`;
			const value = middle(times.ours);
			const rg = middle(times.rg);
			if (!literal) report({ work, value, peer: ['ripgrep', rg], maxRatio });
			else {
				const name = `(ripgrep: ${Math.round(rg)} ms) bare read`;
				report({ work, value, peer: [name, middle(times.bare)], maxRatio });
			}
		}
	}

	const sections: Record<string, () => Promise<void>> = {
		literal: () => searches(log, LITERALS, 1.3),
		prefilter: () => searches(log, WITH_LITERAL, 1),
		automaton: () => searches(log, WITHOUT_LITERAL, 1.25),
		backtracking: () => searches(log, BACKTRACKING),
		utf16: async () => searches(await wideLogFile(), WIDE),

		async first() {
			const read = await median(() => bareRead(log), RUNS);
			const fresh = (work: () => Promise<number>): Promise<number> =>
				median(() => open(page, log).then(work), RUNS);
			const peer: [string, number] = ['bare read', read];
			const searched = await fresh(async () => (await occur(page, LITERALS[0]))[0]);
			report({ work: 'Literal Occur in a fresh tab', value: searched, peer, maxRatio: 1.3 });
			const counted = await fresh(() => goToLine(page, 10_000_000));
			report({ work: 'Line 10,000,000, first time', value: counted, peer, maxRatio: 1.3 });
			let value = 0;
			for (let i = 1; i < 10; i++) value = Math.max(value, await goToLine(page, 1_111_111 * i));
			report({ work: 'Any line afterwards, worst of 9', value, max: 50 });
		},

		async sparse() {
			const small = await logFile(1);
			const huge = await input('sparse.log', (path) => {
				copyFileSync(small, path);
				truncateSync(path, 2 ** 40);
			});
			const value = await median(() => open(page, huge), 2 * RUNS + 1);
			const base = await median(() => open(page, small), 2 * RUNS + 1);
			report({ work: 'First screen of 1 TiB', value, peer: ['1 MiB', base], maxRatio: 1.5 });
		},

		async scale() {
			const large = await logFile(10 * 1024);
			// Into the page cache, as far as it goes.
			await bareRead(large);
			for (const search of [WITH_LITERAL[0], LITERALS.at(-1)!]) {
				const timed = (): Promise<number> => median(async () => (await occur(page, search))[0], 1);
				await open(page, log);
				const base = await timed();
				await open(page, large);
				let value = 0;
				const { megabytes, stall } = await strain(page, async () => (value = await timed()));
				const work = `Occur ${title(search)} in 10 GiB`;
				report({ work, value, peer: ['1 GiB', base], maxRatio: 11 });
				report({ work: `${work}: the tab`, value: megabytes, unit: 'MB', max: 400 });
				report({ work: `${work}: longest stall`, value: stall, max: 50 });
			}
		},

		async replace() {
			await open(page, log);
			for (const [search, replacement, script] of REPLACEMENTS) {
				const base = await median(async () => (await occur(page, search))[0], RUNS);
				await box(page, 'Replace with').fill(replacement);
				let count = '';
				const value = await median(async () => {
					const [ms, status] = await timeClick(page, 'Replace all', /replaced$/);
					await command(page, 'Undo');
					count = status.trim();
					return ms;
				}, RUNS);
				const work = `Replace all ${title(search)}, ${count}`;
				report({ work, value, peer: ['Occur', base], maxRatio: 2 });
				const sed = await time(() => peer('sed', ['-E', script, log], SILENT));
				report({ work, value, peer: ['sed', sed] });
			}
		}
	};
	for (const [name, run] of Object.entries(sections)) if (ONLY.test(name)) await run();
};

export default bench;
