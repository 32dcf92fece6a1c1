// Drives the system's Firefox over WebDriver BiDi, by accessible names.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { launch, type Browser, type Page } from 'puppeteer-core';
import { which } from '../../scripts/shell.js';
import { filesBelow } from '../../scripts/stale.js';
import { expect } from './test';

export const FIREFOX = which('firefox') ? 'firefox' : 'firefox-esr';

export class Firefox {
	readonly faults: string[] = [];

	private constructor(
		readonly browser: Browser,
		readonly page: Page,
		readonly site: string,
		readonly downloads: string
	) {
		page.on('pageerror', (error) => this.faults.push(String(error)));
	}

	static async start(site: string, downloads: string): Promise<Firefox> {
		const browser = await launch({
			browser: 'firefox',
			executablePath: which(FIREFOX),
			defaultViewport: { width: 1280, height: 800 },
			extraPrefsFirefox: {
				'browser.download.dir': downloads,
				'browser.download.folderList': 2,
				// No name resolves, so nothing can reach beyond loopback.
				'network.dns.disabled': true
			}
		});
		const page = await browser.newPage();
		// Without a screen, the file dialog would be cancelled at once.
		await page.evaluateOnNewDocument(() => (HTMLInputElement.prototype.click = () => {}));
		return new Firefox(browser, page, site, downloads);
	}

	async visit(path: string): Promise<void> {
		await this.page.goto(this.site + path);
		await this.page.waitForSelector('main[data-ready]');
	}

	click(name: string): Promise<void> {
		return this.page.locator(`::-p-aria([name="${name}"][role="button"])`).click();
	}

	fill(name: string, text: string): Promise<void> {
		return this.page.locator(`::-p-aria([name="${name}"][role="textbox"])`).fill(text);
	}

	async see(text: string): Promise<void> {
		await expect.poll(() => this.page.evaluate(() => document.body.innerText)).toContain(text);
	}

	/** BiDi cannot pick a folder, so its files are picked, and given the paths that Firefox would. */
	async open(path: string): Promise<void> {
		await this.click('Open…');
		const input = (await this.page.waitForSelector('input[type=file]'))!;
		const files = filesBelow(path);
		await input.evaluate(
			(input, paths) => {
				Object.assign(input, { webkitdirectory: false, multiple: true });
				const name = (file: File, i: number) =>
					Object.defineProperty(file, 'webkitRelativePath', { value: paths[i] });
				addEventListener('input', () => [...input.files!].forEach(name), { once: true });
			},
			files.map((file) => relative(dirname(path), file))
		);
		await input.uploadFile(...files);
	}

	/** Clicks a button, and returns the file that it downloads. */
	async download(button: string): Promise<Buffer> {
		const list = () => (existsSync(this.downloads) ? readdirSync(this.downloads) : []);
		const before = list();
		const fresh = () => list().filter((name) => !before.includes(name));
		const path = () => join(this.downloads, fresh()[0]);
		await this.click(button);
		await expect(() => {
			expect(fresh()).toEqual([expect.not.stringMatching(/\.part$/)]);
			expect(statSync(path()).size).toBeGreaterThan(0);
		}).toPass({ timeout: 20_000 });
		return readFileSync(path());
	}
}
