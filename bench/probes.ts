// What the viewer's benchmarks measure beside time: the floor of reading, memory and stalls.
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Page } from 'playwright';

const READERS = 4;
const READER = `onmessage = async ({ data: blob }) => {
	const reader = blob.stream().getReader({ mode: 'byob' });
	for (let buffer = new ArrayBuffer(2 ** 20); ; ) {
		const { value, done } = await reader.read(new Uint8Array(buffer));
		if (done) return postMessage(0);
		buffer = value.buffer;
	}
};
postMessage(0);`;

/**
 * Opens a blank tab beside `page`. The result times one read of a whole file there, in the fastest
 * way known: four running workers, each with a BYOB stream and one buffer.
 */
export async function bareReader(page: Page): Promise<(path: string) => Promise<number>> {
	const blank = await page.context().newPage();
	await blank.setContent('<input type="file">');
	await page.bringToFront();
	const input = blank.locator('input');
	return async (path) => {
		await input.setInputFiles(path);
		return input.evaluate(
			async ({ files }: HTMLInputElement, { source, length }) => {
				const url = URL.createObjectURL(new Blob([source]));
				const workers = Array.from({ length }, () => new Worker(url));
				const answers = () =>
					Promise.all(workers.map((worker) => new Promise((done) => (worker.onmessage = done))));
				await answers();
				const began = performance.now();
				const share = Math.ceil(files![0].size / length);
				workers.forEach((one, i) => one.postMessage(files![0].slice(i * share, (i + 1) * share)));
				await answers();
				const ms = performance.now() - began;
				for (const worker of workers) worker.terminate();
				return ms;
			},
			{ source: READER, length: READERS }
		);
	};
}

export interface Strain {
	/** The peak resident memory of the largest tab, its workers and shared libraries included. */
	megabytes: number;
	/** The longest time, in milliseconds, for which the main thread did not answer a 4 ms timer, from the first click on. */
	stall: number;
}

/** Watches the tab while `work` runs, which must not leave the page. */
export async function strain(page: Page, work: () => Promise<unknown>): Promise<Strain> {
	const cdp = await page.context().browser()!.newBrowserCDPSession();
	const { processInfo } = await cdp.send('SystemInfo.getProcessInfo');
	await cdp.detach();
	const tabs = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
	const watch = await page.evaluateHandle(() => {
		let last = performance.now();
		const tick = (): void => {
			state.stall = Math.max(state.stall, performance.now() - last);
			last = performance.now();
		};
		// Before that, the driver's own search for the button holds the thread.
		addEventListener('click', () => ((state.stall = 0), (last = performance.now())), {
			once: true,
			capture: true
		});
		const state = { stall: 0, timer: setInterval(tick, 4) };
		return state;
	});
	let megabytes = 0;
	let running = true;
	const sample = async (): Promise<void> => {
		for (; running; await sleep(200)) {
			const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', tabs.join()]);
			megabytes = Math.max(megabytes, ...stdout.split('\n').map((kib) => (+kib * 1024) / 1e6));
		}
	};
	await Promise.all([sample(), work().finally(() => (running = false))]);
	const stall = await watch.evaluate(({ stall, timer }) => (clearInterval(timer), stall));
	return { megabytes, stall };
}
