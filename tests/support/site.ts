// Starts the built command and a real browser, for browser tests and benchmarks.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type BrowserContext, type Page } from 'playwright';
import { ROOT } from '../../scripts/shell.js';
import { findBrowser } from '../../scripts/system.js';

export const COMMAND = join(ROOT, 'dist/fringe.js');

export interface Site {
	/** Ends in a slash. */
	url: string;
	stop(): void;
}

/** Runs `fringe` on a free port. */
export function startSite(args: string[] = [], command = COMMAND): Promise<Site> {
	const child = spawn(process.execPath, [command, '--port', '0', '--no-open', ...args], {
		stdio: ['ignore', 'pipe', 'inherit']
	});
	return new Promise((resolve, reject) => {
		child.on('exit', (code) => reject(new Error(`fringe ended with status ${code}`)));
		child.stdout.on('data', (data) => {
			const url = /http:\S+/.exec(String(data))?.[0];
			if (url) resolve({ url, stop: () => child.kill() });
		});
	});
}

const ALLOW = 1;

const BROWSER_ARGS = [
	// No name resolves, so nothing can reach beyond loopback.
	'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
	// The address bar's pop-ups take a second of processor time at each start.
	'--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PaintHolding,OptimizationHints'
];

/**
 * A browser with a new profile, in which pages may write to what is dropped on them.
 * The service worker would copy the whole site into each profile, so it runs only on request.
 */
export async function launch(
	baseURL?: string,
	serviceWorkers: 'allow' | 'block' = 'block'
): Promise<BrowserContext> {
	const profile = mkdtempSync(join(tmpdir(), 'fringe-profile-'));
	const settings = { file_system_read_guard: ALLOW, file_system_write_guard: ALLOW };
	mkdirSync(join(profile, 'Default'));
	writeFileSync(
		join(profile, 'Default', 'Preferences'),
		JSON.stringify({ profile: { default_content_setting_values: settings } })
	);
	const context = await chromium.launchPersistentContext(profile, {
		baseURL,
		executablePath: findBrowser(),
		viewport: { width: 1280, height: 800 },
		serviceWorkers,
		args: BROWSER_ARGS
	});
	const close = context.close.bind(context);
	context.close = async () => {
		await close();
		rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
	};
	return context;
}

/** Opens a page, such as `view/`, and waits until it takes input. */
export async function visit(page: Page, path: string): Promise<void> {
	await page.goto(path || './');
	await page.locator('main[data-ready]').waitFor();
}

/** Drops files or folders, given by absolute path, on the middle of the page. */
export async function drop(page: Page, ...files: string[]): Promise<void> {
	await page.locator('main[data-ready]').waitFor();
	const { width, height } = page.viewportSize()!;
	const cdp = await page.context().newCDPSession(page);
	const data = { items: [], files, dragOperationsMask: 1 };
	for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
		await cdp.send('Input.dispatchDragEvent', { type, x: width / 2, y: height / 2, data });
	}
	await cdp.detach();
}

/** Clicks the button with this exact name, and returns the file that the page downloads. */
export async function downloaded(page: Page, button: string): Promise<Buffer> {
	const [download] = await Promise.all([
		page.waitForEvent('download'),
		page.getByRole('button', { name: button, exact: true }).click()
	]);
	return readFileSync(await download.path());
}

/** Runs a command through the M-x palette. */
export async function command(page: Page, title: string): Promise<void> {
	await page.keyboard.press('Alt+x');
	await page.getByRole('combobox', { name: 'Command', exact: true }).fill(title);
	await page.keyboard.press('Enter');
}

/** Makes later page loads lack the File System Access API, as in Firefox and Safari. */
export async function withoutHandles(page: Page): Promise<void> {
	await page.addInitScript(() => {
		for (const name of ['showOpenFilePicker', 'showSaveFilePicker', 'showDirectoryPicker']) {
			Reflect.deleteProperty(window, name);
		}
		Reflect.deleteProperty(DataTransferItem.prototype, 'getAsFileSystemHandle');
	});
}
