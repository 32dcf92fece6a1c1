// Set AUTOTHEMER_PATH to the folders of autothemer and dash, joined by ":", to have Emacs load the
// theme's source too. Without them it loads only the standalone export, which is less work.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright';
import { loadCatalogue } from '../src/lib/theme/catalogue';
import { fromOklch } from '../src/lib/theme/colour/hex';
import { METRICS } from '../src/lib/theme/colour/nearest';
import { standaloneSource } from '../src/lib/theme/export';
import { loadTheme } from '../src/lib/theme/load';
import { drop, visit } from '../tests/support/site';
import { median, middle, peer, report, SCRATCH, time } from './support';

const [FACES, ROWS] = [1200, 120];
const FRAME_MS = 1000 / 60;

function sourceOf(faces: string[]): string {
	const rows = Array.from({ length: ROWS }, (_, i) => {
		const colour = fromOklch(0.2 + (0.7 * i) / ROWS, 0.1, (i * 47) % 360);
		return `(c${i} "${colour}" "${colour}")`;
	});
	const specs = faces.map((face, i) => {
		const more = [
			":weight 'bold",
			`:background c${i % 9}`,
			":underline (:style 'wave :color c70)",
			''
		];
		return `(${face} (:foreground c${60 + (i % 60)} ${more[i % more.length]}))`;
	});
	return `(require 'autothemer)
(autothemer-deftheme large "A large theme."
 ((((class color) (min-colors #xFFFFFF)) ((class color) (min-colors 256)) t)
  ${rows.join('\n  ')})
 ((default (:foreground c119 :background c0))
  ${specs.join('\n  ')}))
(provide-theme 'large)\n`;
}

/** From the drop, on a page that has evaluated nothing yet, to the frame that shows the theme. */
async function timeOpen(page: Page, file: string): Promise<number> {
	await page.evaluate(() => sessionStorage.clear());
	await page.reload({ waitUntil: 'networkidle' });
	const clock = await page.evaluateHandle(() => ({
		took: new Promise<number>((resolve) => {
			let began = 0;
			addEventListener('drop', ({ timeStamp }) => (began = timeStamp), true);
			new MutationObserver((_, observer) => {
				if (!document.querySelector('[data-face]')) return;
				observer.disconnect();
				requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - began)));
			}).observe(document.body, { childList: true, subtree: true });
		})
	}));
	await drop(page, file);
	return clock.evaluate(({ took }) => took);
}

/** For each step of a drag of the background: script, style, layout and paint of its frame. */
function timeDrag(page: Page): Promise<number[]> {
	return page.getByLabel('Lightness').evaluate(async (slider: HTMLInputElement) => {
		const frame = document.querySelector('[aria-label=Preview] .frame')!;
		const times: number[] = [];
		for (let step = 1; step <= 60; step++) {
			await new Promise(requestAnimationFrame);
			const [began, before] = [performance.now(), frame.getAttribute('style')];
			slider.valueAsNumber = 0.2 + step / 100;
			slider.dispatchEvent(new Event('input', { bubbles: true }));
			await Promise.resolve();
			if (frame.getAttribute('style') === before) throw new Error('The preview did not follow.');
			// A message comes after the browser has rendered this frame.
			const { port1, port2 } = new MessageChannel();
			port2.postMessage(0);
			await new Promise((rendered) => (port1.onmessage = rendered));
			times.push(performance.now() - began);
		}
		return times;
	});
}

/** From a click on the tab, on a page that has made none yet, to the frame that shows them. */
async function timeTemplates(page: Page, metric: string): Promise<[ms: number, count: string]> {
	await page.evaluate(() => sessionStorage.clear());
	await page.reload();
	await page.getByRole('button', { name: 'Try an example' }).click();
	await page.getByRole('button', { name: 'Add a display class' }).click();
	await page.getByLabel('Nearest colour by').selectOption(metric);
	await page.keyboard.press('Escape');
	await page.waitForTimeout(1000);
	return page.getByRole('tab', { name: 'Templates' }).evaluate(async (tab: HTMLElement) => {
		const began = performance.now();
		tab.click();
		for (;;) {
			await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
			const count = document.querySelector('[aria-label=Templates] [role=option]')?.ariaSetSize;
			if (count) return [performance.now() - began, count];
		}
	});
}

export default async function bench(page: Page): Promise<void> {
	const known = [...(await loadCatalogue()).faces.keys()].filter((name) => name !== 'default');
	const source = sourceOf(known.slice(0, FACES - 1));
	const theme = loadTheme(new Map([['large-theme.el', source]]), 'large-theme.el').theme!;
	const [file, standalone] = ['large-theme.el', 'standalone.el'].map((name) => join(SCRATCH, name));
	mkdirSync(SCRATCH, { recursive: true });
	writeFileSync(file, source);
	writeFileSync(standalone, standaloneSource(theme));

	await visit(page, 'theme/');
	const value = await median(() => timeOpen(page, file), 5);
	const emacs = (...args: string[]): Promise<number> =>
		median(() => time(() => peer('emacs', ['-Q', '--batch', ...args])), 5);
	const work = 'Open a 1,200-face theme';
	report({ work, value, peer: ['Emacs, standalone export', await emacs('-l', standalone)] });
	const folders = process.env.AUTOTHEMER_PATH?.split(':').flatMap((folder) => ['-L', folder]);
	if (folders)
		report({
			work,
			value,
			peer: ['Emacs, autothemer', await emacs(...folders, '-l', file)],
			maxRatio: 1
		});

	await page.waitForTimeout(1500);
	const steps = (await timeDrag(page)).sort((a, b) => a - b);
	report({ work: 'Repaint in a colour drag, median', value: middle(steps), max: FRAME_MS });
	report({
		work: 'Repaint in a colour drag, 95th percentile',
		value: steps[Math.floor(steps.length * 0.95)],
		max: FRAME_MS
	});

	for (const title of Object.values(METRICS)) {
		const runs = [];
		while (runs.length < 3) runs.push(await timeTemplates(page, title));
		const [value, count] = [middle(runs.map(([ms]) => ms)), Number(runs[0][1])];
		report({
			work: `Make and show ${count.toLocaleString('en-US')} templates, ${title}`,
			value,
			max: 100
		});
	}
}
