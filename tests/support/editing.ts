// Edits and saves in the viewer, and steps into a save as the browser performs it.
import type { JSHandle, Page } from '@playwright/test';
import { drop, expect, expectStatus } from './test';
import { box, button, contents, goTo } from './view';

/** Goes to a place, turns editing on, and leaves the focus in the text. */
export async function editAt(page: Page, place: string): Promise<void> {
	const toggle = button(page, 'Edit');
	if ((await toggle.getAttribute('aria-pressed')) !== 'true') await toggle.click();
	await goTo(page, place);
	await expect(contents(page).getByRole('textbox')).toBeFocused();
}

export async function typeAt(page: Page, place: string, text: string): Promise<void> {
	await editAt(page, place);
	await page.keyboard.type(text);
	await expect(contents(page)).toContainText(text.split('\n')[0]);
}

export async function save(page: Page): Promise<void> {
	await button(page, 'Save').click();
	await expectStatus(page, 'Saved');
}

export async function fillReplace(
	page: Page,
	pattern: string,
	replacement: string,
	regexp = false
): Promise<void> {
	await box(page, 'Pattern').fill(pattern);
	await box(page, 'Replace with').fill(replacement);
	await page.getByRole('checkbox', { name: 'Regexp' }).setChecked(regexp);
}

/** Drops a file, and takes its handle before the page can open it. */
export async function catchDrop(page: Page, path: string): Promise<JSHandle<FileSystemFileHandle>> {
	const trap = await page.evaluateHandle(() => ({
		caught: new Promise<FileSystemFileHandle>((resolve) => {
			const { prototype } = DataTransferItem;
			const real = prototype.getAsFileSystemHandle;
			prototype.getAsFileSystemHandle = function () {
				prototype.getAsFileSystemHandle = real;
				resolve(real.call(this) as Promise<FileSystemFileHandle>);
				throw new DOMException('', 'AbortError');
			};
		})
	}));
	await drop(page, path);
	return trap.evaluateHandle(({ caught }) => caught);
}

export type Stage = 'createWritable' | 'write' | 'close';

/**
 * Holds the next save just before a stage. `reached` resolves when it is there. `release` lets it
 * go on or, given the name of a DOMException, makes the stage fail with that.
 */
export async function holdSave(page: Page, stage: Stage, skip = 0) {
	const gate = await page.evaluateHandle(
		([stage, skip]) => {
			const owner =
				stage === 'createWritable' ? FileSystemFileHandle : FileSystemWritableFileStream;
			const real = Reflect.get(owner.prototype, stage);
			const [reached, released] = [Promise.withResolvers<void>(), Promise.withResolvers<string>()];
			Reflect.set(owner.prototype, stage, async function (this: unknown, ...args: unknown[]) {
				if (skip-- > 0) return real.apply(this, args);
				Reflect.set(owner.prototype, stage, real);
				reached.resolve();
				const failure = await released.promise;
				if (failure) throw new DOMException('', failure);
				return real.apply(this, args);
			});
			return { reached: reached.promise, release: released.resolve };
		},
		[stage, skip] as const
	);
	return {
		reached: () => gate.evaluate(({ reached }) => reached),
		release: (failure = '') => gate.evaluate(({ release }, failure) => release(failure), failure)
	};
}

/** Waits until the store holds this many drafts, with no write to it under way. */
export async function expectDrafts(page: Page, count: number): Promise<void> {
	const stored = async (): Promise<number> => {
		const done = <T>(request: IDBRequest<T>): Promise<T> =>
			new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
		const [{ name }] = await indexedDB.databases();
		const database = await done(indexedDB.open(name!));
		const [store] = database.objectStoreNames;
		const keys = await done(database.transaction(store).objectStore(store).getAllKeys());
		database.close();
		const writing = !dispatchEvent(new Event('beforeunload', { cancelable: true }));
		return writing ? -1 : keys.filter((key) => String(key).startsWith('view.drafts/')).length;
	};
	await expect.poll(() => page.evaluate(stored)).toBe(count);
}
