import type { Page } from '@playwright/test';
import { join } from 'node:path';
import {
	downloaded,
	drop,
	expect,
	expectAccessible,
	expectStatus,
	launch,
	test,
	visit,
	writeTree
} from '../support/test';
import { button, occur, view } from '../support/view';

const SETTINGS = 'view.settings/settings';

/** All records as IndexedDB holds them, after putting in any that are given. */
const stored = (page: Page, put: Record<string, unknown> = {}) =>
	page.evaluate(async (put) => {
		const done = (request) =>
			new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
		const database = await done(indexedDB.open('fringe'));
		const records = database.transaction('records', 'readwrite').objectStore('records');
		for (const [key, value] of Object.entries(put)) records.put(value, key);
		const [keys, values] = await Promise.all([done(records.getAllKeys()), done(records.getAll())]);
		return Object.fromEntries(keys.map((key, i) => [key, values[i]]));
	}, put);

test('a backup carries settings and unsaved edits to another browser', async ({
	page,
	site,
	dir
}) => {
	const path = await view(page, dir, 'one\n');
	await button(page, 'Wrap').click();
	await button(page, 'Edit').click();
	await page.keyboard.type('unsaved ');
	await expect
		.poll(async () => JSON.stringify(Object.keys(await stored(page))))
		.toMatch(/view\.originals/);
	await visit(page, 'data/');
	await expectAccessible(page);
	writeTree(dir, { 'backup.json': await downloaded(page, 'Back up') });

	const other = await launch(site.url);
	const [fresh] = other.pages();
	await visit(fresh, 'data/');
	await drop(fresh, join(dir, 'backup.json'));
	await expectStatus(fresh, /^Restored \d+ records$/);
	await visit(fresh, 'view/');
	await drop(fresh, path);
	await expect(button(fresh, 'Wrap')).toHaveAttribute('aria-pressed', 'true');
	await expect(fresh.getByRole('region', { name: 'File contents' })).toContainText('unsaved one');
	await other.close();
});

test('a restore asks before it replaces a record, and Forget erases all', async ({ page, dir }) => {
	await view(page, dir, 'one\n');
	await button(page, 'Wrap').click();
	await expect.poll(async () => (await stored(page))[SETTINGS]?.data.wrap).toBe(true);
	await visit(page, 'data/');
	writeTree(dir, { 'backup.json': await downloaded(page, 'Back up') });
	await stored(page, { [SETTINGS]: { version: 1, data: { pace: 9 } } });
	await drop(page, join(dir, 'backup.json'));
	await button(page, "Use the backup's").click();
	await expectStatus(page, 'Restored 1 record');
	const records = await stored(page);
	expect(records[SETTINGS].data.wrap).toBe(true);
	expect(Object.entries(records).find(([key]) => key.startsWith('aside/'))![1].data).toEqual({
		pace: 9
	});

	await button(page, 'Forget everything').click();
	await button(page, 'Erase').click();
	await expect(page.getByText('Nothing is stored.')).toBeVisible();
	expect(await stored(page)).toEqual({});
});

for (const [fault, record] of [
	['is damaged', { version: 1, data: { wrap: 'yes' } }],
	['is from a newer Fringe', { version: 99, data: 'precious' }]
] as const) {
	test(`a record that ${fault} is set aside`, async ({ page, dir }) => {
		await visit(page, 'data/');
		await page.getByText('Nothing is stored.').waitFor();
		await stored(page, { [SETTINGS]: record });
		await view(page, dir, 'one\n');
		await expect(page.getByRole('alert')).toContainText(fault);
		await button(page, 'Wrap').click();
		await expect.poll(async () => (await stored(page))[SETTINGS].data.wrap).toBe(true);
		expect(Object.values(await stored(page))).toContainEqual(record);
	});
}

test('two tabs that change different settings keep both', async ({ page, context, dir }) => {
	const other = await context.newPage();
	await view(page, dir, 'one\n');
	await view(other, dir, 'two\n', 'b.log');
	await Promise.all([button(page, 'Wrap').click(), occur(other, 'two')]);
	await expect
		.poll(async () => (await stored(page))[SETTINGS]?.data)
		.toMatchObject({ wrap: true, history: ['two'] });
	await expect(button(other, 'Wrap')).toHaveAttribute('aria-pressed', 'true');
});

for (const [state, name] of [
	['unavailable', 'SecurityError'],
	['full', 'QuotaExceededError']
]) {
	test(`storage that is ${state} gives a warning and a working tool`, async ({ page, dir }) => {
		await page.addInitScript((name) => {
			const refuse = () => {
				throw new DOMException('Refused', name);
			};
			if (name === 'SecurityError') IDBFactory.prototype.open = refuse;
			else IDBObjectStore.prototype.put = refuse;
		}, name);
		await view(page, dir, 'one\n');
		await occur(page, 'one');
		await expectStatus(page, '1 matching line');
		await expect(page.getByRole('alert')).toContainText(`Browser storage is ${state}`);
	});
}
