import type { Page } from 'playwright';
import { drop, visit } from '../tests/support/site';
import { median, middle, peer, report, time, timeClick, type Bench } from './support';
import { sourceTree } from './tree';

/** The tree has ten files in each. */
const FOLDERS = Number(process.env.FRINGE_BENCH_FOLDERS ?? 10_000);
const WALKED = /^[\d,]+ directories/;
const size = (folders: number): string => `${(10 * folders).toLocaleString('en-US')} files`;

/** Drops a tree on an empty page. Gives the milliseconds to its first row, and to its end. */
async function dropTree(page: Page, root: string): Promise<{ first: number; all: number }> {
	await visit(page, 'paths/');
	const timing = await page.evaluateHandle(() => ({
		result: new Promise<{ first: number; all: number }>((resolve) => {
			let [began, first] = [0, 0];
			addEventListener('drop', (event) => (began = event.timeStamp), true);
			new MutationObserver((_, observer) => {
				const all = performance.now() - began;
				if (!first && document.querySelector('[role=option]')) first = all;
				if (!/directories/.test(document.querySelector('[role=status]')!.textContent)) return;
				observer.disconnect();
				resolve({ first: first || all, all });
			}).observe(document.body, { subtree: true, childList: true, characterData: true });
		})
	}));
	await drop(page, root);
	return timing.evaluate(({ result }) => result);
}

/** So that the next visit starts empty, rather than with this tab's last path. */
async function forget(page: Page): Promise<void> {
	if (page.url() !== 'about:blank') await page.evaluate(() => sessionStorage.clear());
}

/** Milliseconds for the plainest walk: one directory handle after another. */
async function plainWalk(page: Page, root: string): Promise<number> {
	await visit(page, 'paths/');
	const dropped = await page.evaluateHandle(() => ({
		handle: new Promise<FileSystemHandle | null>((resolve) => {
			// The page's own listener would start a second walk.
			DataTransferItem.prototype.getAsFile = function () {
				resolve(this.getAsFileSystemHandle());
				throw new DOMException('', 'AbortError');
			};
		})
	}));
	await drop(page, root);
	return dropped.evaluate(async ({ handle }) => {
		const stack = [(await handle) as FileSystemDirectoryHandle];
		const began = performance.now();
		for (let folder = stack.pop(); folder; folder = stack.pop()) {
			for await (const entry of folder.values()) if (entry.kind === 'directory') stack.push(entry);
		}
		return performance.now() - began;
	});
}

/** Milliseconds from each keystroke of a query to the page's new layout. */
async function keystrokes(page: Page, query: string): Promise<number[]> {
	return page
		.getByRole('textbox', { name: 'Find file' })
		.evaluate(async (box: HTMLInputElement, query) => {
			const times = [];
			for (let length = 1; length <= query.length; length++) {
				await new Promise((resolve) => setTimeout(resolve, 80));
				const began = performance.now();
				box.value = query.slice(0, length);
				box.dispatchEvent(new Event('input', { bubbles: true }));
				await new Promise((resolve) => setTimeout(resolve));
				document.body.getBoundingClientRect();
				times.push(performance.now() - began);
			}
			return times;
		}, query);
}

export async function walking(page: Page): Promise<void> {
	const [small, large] = [await sourceTree(FOLDERS / 10), await sourceTree(FOLDERS)];
	const plain: [string, number] = ['one-by-one handle walk', await plainWalk(page, large)];
	const tenth = await median(async () => (await forget(page), (await dropTree(page, small)).all));
	const passes = [];
	while (passes.length < 3) passes.push((await forget(page), await dropTree(page, large)));
	const pass = middle(passes.map(({ all }) => all));
	report({
		work: `First rows, ${size(FOLDERS)}`,
		value: middle(passes.map(({ first }) => first)),
		max: 100
	});
	report({ work: 'First pass, dropped folder', value: pass, peer: plain, maxRatio: 0.65 });
	report({
		work: 'The same, for path-iterator.el’s mark',
		value: pass,
		peer: plain,
		maxRatio: 0.23
	});
	report({
		work: 'Ten times the tree',
		value: pass,
		peer: [size(FOLDERS / 10), tenth],
		maxRatio: 12
	});

	const cached = await median(async () => {
		await timeClick(page, 'Restart', /^At the start/);
		return (await timeClick(page, 'Run', /from the cache/))[0];
	}, 5);
	report({ work: 'Cached pass', value: cached, max: 20 });

	await page.getByRole('tab', { name: 'Find file' }).click();
	const times = [];
	for (const query of ['buffer-mode', 'e.l', 'org/fntlck', 'test util md'])
		times.push(...(await keystrokes(page, query)));
	report({ work: 'Fuzzy keystroke, median', value: middle(times), max: 50 });
	report({
		work: `Fuzzy keystroke, slowest of ${times.length}`,
		value: Math.max(...times),
		max: 50
	});

	// After a reload there are only handles, as for a folder from the picker.
	await visit(page, 'paths/');
	await page.getByRole('option').first().waitFor();
	await page.getByRole('button', { name: 'Cancel' }).click();
	const [picked] = await timeClick(page, 'Reset', WALKED);
	report({
		work: 'First pass, picked or stored folder',
		value: picked,
		peer: plain,
		maxRatio: 0.65
	});
}

export async function searching(page: Page): Promise<void> {
	const root = await sourceTree(FOLDERS);
	await forget(page);
	await dropTree(page, root);
	await page.getByRole('tab', { name: 'Search text' }).click();
	await page.getByText('Watching the disk', { exact: true }).waitFor();
	for (const [work, pattern] of [
		['First text search', 'needle'],
		['Second text search, from the cache', 'org-org () (org'],
		['Third text search, from the cache', 'table-diff () (term']
	]) {
		await page.getByRole('textbox', { name: 'Pattern' }).fill(pattern);
		const [value, status] = await timeClick(page, 'Search', /matching line/);
		let lines = 0;
		const rg = await median(() =>
			time(
				() => (lines = peer('rg', ['-inF', '--no-ignore', pattern, root]).split('\n').length - 1)
			)
		);
		if (parseInt(status.replaceAll(',', '')) !== lines)
			throw new Error(`${status}; ripgrep has ${lines}`);
		report({ work: `${work}, ${size(FOLDERS)}`, value, peer: ['ripgrep', rg] });
	}
}

export default (async (page) => {
	await walking(page);
	await searching(page);
}) satisfies Bench;
