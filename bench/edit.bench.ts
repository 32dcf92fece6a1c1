// Saving and comparing. Replace all itself is timed in view.bench.ts, beside Occur and sed.
// FRINGE_BENCH_ONLY=REGEXP picks sections by name, and FRINGE_BENCH_RUNS sets the runs of a median.
import { closeSync, copyFileSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Page } from 'playwright';
import { catchDrop, fillReplace, typeAt } from '../tests/support/editing';
import { drop, visit } from '../tests/support/site';
import { button } from '../tests/support/view';
import { logFile } from './log';
import { bareReader, strain } from './probes';
import { input, median, peer, report, SCRATCH, time, timeClick, type Bench } from './support';

const RUNS = Number(process.env.FRINGE_BENCH_RUNS ?? 3);
const ONLY = new RegExp(process.env.FRINGE_BENCH_ONLY ?? '');
const MAX_MEGABYTES = 400;

/** Opens files in a fresh page, and waits until the lines of the last one are counted. */
async function open(page: Page, ...paths: string[]): Promise<void> {
	await visit(page, 'view/');
	for (const path of paths) {
		await drop(page, path);
		await button(page, `Close ${basename(path)}`).waitFor();
	}
	await page.getByText(/^Line 1 of/).waitFor({ timeout: 0 });
}

/** The log, with one byte changed in each of `count` places, of which the last is near its end. */
function changedLog(mib: number, count = 1): Promise<string> {
	return input(`service-${mib}-changed-${count}.log`, async (path) => {
		copyFileSync(await logFile(mib), path);
		const file = openSync(path, 'r+');
		const end = statSync(path).size - 500_000;
		for (let i = 1; i <= count; i++) writeSync(file, '#', Math.floor((end * i) / count));
		closeSync(file);
	});
}

/** Runs `work` on a copy of the log that it may overwrite. */
async function onCopy(mib: number, work: (path: string) => Promise<void>): Promise<void> {
	const [log, path] = [await logFile(mib), join(SCRATCH, 'edited.log')];
	copyFileSync(log, path);
	await work(path).finally(() => rmSync(path));
}

async function bareCopy(page: Page, path: string): Promise<number> {
	await visit(page, 'view/');
	const handle = await catchDrop(page, path);
	return handle.evaluate(async (handle) => {
		const began = performance.now();
		const out = await handle.createWritable();
		await out.write(await handle.getFile());
		await out.close();
		return performance.now() - began;
	});
}

const save = async (page: Page): Promise<number> => (await timeClick(page, 'Save', /^Saved$/))[0];

async function edit(page: Page): Promise<void> {
	for (const place of ['1', '50%', '-1']) await typeAt(page, place, 'edited ');
}

async function replace(page: Page, pattern: string, replacement: string): Promise<void> {
	await fillReplace(page, pattern, replacement);
	await timeClick(page, 'Replace all', /^[1-9][\d,]* replaced$/);
}

async function compare(page: Page, other: string, done = /^1 difference$/): Promise<number> {
	await button(page, 'Compare…').click();
	const choice = page.getByRole('dialog').getByRole('button', { name: basename(other) });
	const [ms] = await timeClick(page, await choice.innerText(), done);
	await button(page, 'Close comparison').click();
	return ms;
}

async function saving(page: Page, path: string): Promise<void> {
	const bare: [string, number] = ['bare copy', await median(() => bareCopy(page, path), RUNS)];
	await open(page, path);
	const edited = await median(() => edit(page).then(() => save(page)), RUNS);
	report({ work: 'Save 1 GiB with three edits', value: edited, peer: bare, maxRatio: 1.3 });
	const words = ['status=', 'state='];
	const replaced = await median(async () => {
		await replace(page, words[0], words[1]);
		words.reverse();
		return save(page);
	}, RUNS);
	const work = 'Save 1 GiB with ten million replacements';
	report({ work, value: replaced, peer: bare, maxRatio: 1.3 });
}

async function comparing(page: Page): Promise<void> {
	const paths = [await changedLog(1024), await logFile(1024)];
	const cmp = await median(() => time(() => peer('cmp', paths)), RUNS + 1);
	const read = await bareReader(page);
	const bare = await median(async () => (await read(paths[0])) + (await read(paths[1])), RUNS);
	await open(page, ...paths);
	const value = await median(() => compare(page, paths[0]), RUNS);
	const work = 'Compare 2 × 1 GiB that differ near the end';
	report({ work, value, peer: ['bare read of both', bare], maxRatio: 1.5 });
	report({ work: 'The same', value, peer: ['cmp', cmp] });
}

async function comparingMany(page: Page): Promise<void> {
	const paths = [await changedLog(1024, 10_000), await logFile(1024)];
	const cmp = await time(() => peer('cmp', ['-l', ...paths]));
	await open(page, ...paths);
	const value = await compare(page, paths[0], /^10,000 differences$/);
	report({ work: 'Compare 2 × 1 GiB with 10,000 differences', value, peer: ['cmp -l', cmp] });
}

async function memory(page: Page, work: string, run: () => Promise<unknown>): Promise<void> {
	const { megabytes } = await strain(page, run);
	report({ work: `Peak memory: ${work}`, value: megabytes, unit: 'MB', max: MAX_MEGABYTES });
}

async function savingMemory(page: Page, path: string, size: string): Promise<void> {
	await open(page, path);
	await memory(page, `replace, edit and save ${size}`, async () => {
		await replace(page, 'status=', 'state=');
		await edit(page);
		await save(page);
	});
}

async function comparingMemory(page: Page, mib: number, size: string): Promise<void> {
	const other = await changedLog(mib);
	await open(page, other, await logFile(mib));
	await memory(page, `compare 2 × ${size}`, () => compare(page, other));
}

export default (async (page) => {
	if (ONLY.test('save time')) await onCopy(1024, (path) => saving(page, path));
	if (ONLY.test('compare time')) await comparing(page);
	if (ONLY.test('compare many')) await comparingMany(page);
	for (const gib of [1, 10]) {
		const [mib, size] = [1024 * gib, `${gib} GiB`];
		if (ONLY.test(`save memory ${size}`))
			await onCopy(mib, (path) => savingMemory(page, path, size));
		if (ONLY.test(`compare memory ${size}`)) await comparingMemory(page, mib, size);
	}
}) satisfies Bench;
