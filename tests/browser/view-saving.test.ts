import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { catchDrop, expectDrafts, fillReplace, holdSave, save, typeAt } from '../support/editing';
import { command, downloaded, drop, expect, expectAccessible } from '../support/test';
import { expectStatus, test, visit, withoutHandles } from '../support/test';
import { button, contents, expectInSight, goTo, numbered, view } from '../support/view';

/** Too large for the viewer to keep a copy of. */
const LARGE = numbered(1_400_000);
const SMALL = 'one\ntwo\n';
const holds = (path, text) => readFileSync(path, 'utf8') === text;

test('a save that fails or is cancelled at any stage leaves the original and the edits', async ({
	page,
	dir
}) => {
	const path = await view(page, dir, LARGE);
	await typeAt(page, '500000', 'NEW ');
	const expectIntact = async () => {
		expect(holds(path, LARGE)).toBe(true);
		await expect.poll(() => readdirSync(dir)).toEqual(['a.log']);
		await expectInSight(page, 'NEW line 500000');
	};
	for (const [stage, skip, failure, words] of [
		['createWritable', 0, 'NoModificationAllowedError', 'read-only or locked'],
		['write', 0, 'NotAllowedError', 'permission'],
		['write', 2, 'QuotaExceededError', 'the disk is full'],
		['close', 0, 'QuotaExceededError', 'the disk is full'],
		['close', 0, 'AbortError', 'The browser blocked']
	] as const) {
		await (await holdSave(page, stage, skip)).release(failure);
		await button(page, 'Save').click();
		await expectStatus(page, 'Not saved');
		await expect(page.getByRole('alert')).toContainText(words);
		await expectIntact();
	}
	for (const [stage, skip] of [
		['createWritable', 0],
		['write', 1],
		['write', 2]
	] as const) {
		const gate = await holdSave(page, stage, skip);
		await button(page, 'Save').click();
		await gate.reached();
		await button(page, 'Cancel').click();
		await gate.release();
		await expectStatus(page, 'Cancelled: nothing was saved');
		await expectIntact();
	}
	await save(page);
	expect(holds(path, LARGE.replace('line 500000', 'NEW $&'))).toBe(true);
});

test('a tab closed in mid-save leaves the original, and the next tab has the edits', async ({
	page,
	context,
	dir
}) => {
	const path = await view(page, dir, LARGE);
	await typeAt(page, '2', 'NEW ');
	const gate = await holdSave(page, 'close');
	await button(page, 'Save').click();
	await gate.reached();
	const next = await context.newPage();
	await page.close();
	expect(holds(path, LARGE)).toBe(true);
	await visit(next, 'view/');
	await expectInSight(next, 'NEW line 2.');
	await save(next);
	expect(holds(path, LARGE.replace('line 2.', 'NEW $&'))).toBe(true);
});

test('edits and a Replace all survive a reload, and their draft goes once saved', async ({
	page,
	dir
}) => {
	const path = await view(page, dir, LARGE);
	await fillReplace(page, 'needle', 'pin');
	await button(page, 'Replace all').click();
	await expectStatus(page, /replaced$/);
	await typeAt(page, '100', 'NEW ');
	await expectDrafts(page, 1);
	await page.reload();
	await goTo(page, '100');
	await expectInSight(page, 'NEW line 100 pin.');
	await save(page);
	expect(holds(path, LARGE.replaceAll('needle', 'pin').replace('line 100 ', 'NEW $&'))).toBe(true);
	await expectDrafts(page, 0);
});

test('two tabs keep their own edits, and the second to save is asked', async ({
	page,
	context,
	dir
}) => {
	const path = await view(page, dir, SMALL);
	await typeAt(page, '1', 'first ');
	const other = await context.newPage();
	await visit(other, 'view/');
	await drop(other, path);
	await typeAt(other, '2', 'second ');
	await expectDrafts(other, 2);
	await save(page);
	await button(other, 'Save').click();
	await expect(other.getByRole('dialog')).toContainText('a.log changed on disk');
	await expectAccessible(other);
	expect(holds(path, 'first one\ntwo\n')).toBe(true);
	await button(other, 'Overwrite').click();
	await expectStatus(other, 'Saved');
	expect(holds(path, 'one\nsecond two\n')).toBe(true);
});

test('a change on disk during a save stops it', async ({ page, dir }) => {
	const path = await view(page, dir, SMALL);
	await typeAt(page, '1', 'mine ');
	const gate = await holdSave(page, 'write');
	await button(page, 'Save').click();
	await gate.reached();
	writeFileSync(path, 'ONE\nTWO\n');
	await gate.release();
	await expect(page.getByRole('dialog')).toContainText('Nothing was written');
	expect(holds(path, 'ONE\nTWO\n')).toBe(true);
	expect(String(await downloaded(page, 'Download'))).toBe(`mine ${SMALL}`);
});

test('a change during the last step, which cannot be stopped, is reported', async ({
	page,
	dir
}) => {
	const path = await view(page, dir, SMALL);
	await typeAt(page, '1', 'mine ');
	const gate = await holdSave(page, 'close');
	await button(page, 'Save').click();
	await gate.reached();
	appendFileSync(path, 'theirs\n');
	await page.waitForTimeout(1500);
	await gate.release();
	await expectStatus(page, 'Saved');
	await expect(page.getByRole('alert')).toContainText('Another program wrote to a.log');
});

test('what was appended under the edits can be kept', async ({ page, dir }) => {
	const path = await view(page, dir, LARGE);
	await typeAt(page, '1', 'mine ');
	appendFileSync(path, 'theirs\n');
	await button(page, 'Save').click();
	await button(page, 'Keep the new end and save').click();
	await expectStatus(page, 'Saved');
	expect(holds(path, `mine ${LARGE}theirs\n`)).toBe(true);
});

test('edits of a large file that was rewritten are held, exported and applied', async ({
	page,
	dir
}) => {
	const path = await view(page, dir, LARGE);
	await typeAt(page, '2', '=1+1 <b>');
	await expectDrafts(page, 1);
	writeFileSync(path, LARGE.toUpperCase());
	await page.reload();
	await expect(page.getByRole('alert')).toContainText('edits of an earlier version');
	await expectInSight(page, 'LINE 2.');
	expect(String(await downloaded(page, 'Export the edits'))).toBe(
		'@@ At byte 8, remove 0 and insert 8:\n=1+1 <b>\n'
	);
	await button(page, 'Apply at the same byte offsets').click();
	await expectInSight(page, '=1+1 <b>LINE 2.');
});

test('the edited version of a small file outlasts its deletion', async ({ page, dir }) => {
	const path = await view(page, dir, SMALL);
	await typeAt(page, '1', 'mine ');
	await expectDrafts(page, 1);
	rmSync(path);
	await page.reload();
	await expect(page.getByRole('alert')).toContainText('moved or deleted');
	expect(String(await downloaded(page, 'Save'))).toBe(`mine ${SMALL}`);
});

test('Save as writes another file, which is then the open one', async ({ page, dir }) => {
	const path = await view(page, dir, LARGE);
	await typeAt(page, '1', 'mine ');
	const copy = join(dir, 'copy.log');
	writeFileSync(copy, '');
	// A test cannot work the picker, so it is given the handle of a dropped file.
	const handle = await catchDrop(page, copy);
	await handle.evaluate((handle) => void (window.showSaveFilePicker = async () => handle));
	await command(page, 'Save as');
	await button(page, 'Choose a new name…').click();
	await expectStatus(page, 'Saved');
	await expect(button(page, 'copy.log')).toBeVisible();
	expect([holds(path, LARGE), holds(copy, `mine ${LARGE}`)]).toEqual([true, true]);
});

test('without permission to write, a download is offered', async ({ page, dir }) => {
	const path = await view(page, dir, SMALL);
	await typeAt(page, '1', 'mine ');
	await page.evaluate(() => {
		const denied = async () => 'denied';
		Object.assign(FileSystemHandle.prototype, {
			queryPermission: denied,
			requestPermission: denied
		});
	});
	await button(page, 'Save').click();
	expect(String(await downloaded(page, 'Download'))).toBe(`mine ${SMALL}`);
	expect(holds(path, SMALL)).toBe(true);
});

test('without handles, Save downloads, and edits return when the file is opened again', async ({
	page,
	dir
}) => {
	await withoutHandles(page);
	const path = await view(page, dir, LARGE);
	await typeAt(page, '2', 'NEW ');
	await expectDrafts(page, 1);
	await page.reload();
	await expect(page.getByRole('region', { name: 'Unsaved edits' })).toContainText('a.log');
	await expectAccessible(page);
	await drop(page, path);
	await expectInSight(page, 'NEW line 2.');
	expect(String(await downloaded(page, 'Save')) === LARGE.replace('line 2.', 'NEW $&')).toBe(true);
	expect(holds(path, LARGE)).toBe(true);
});

test('without IndexedDB, editing works, and leaving with unsaved edits asks first', async ({
	page,
	dir
}) => {
	await page.addInitScript(() => {
		IDBFactory.prototype.open = () => {
			throw new DOMException('', 'SecurityError');
		};
	});
	const path = await view(page, dir, SMALL);
	await typeAt(page, '1', 'mine ');
	const asked = page.waitForEvent('dialog');
	await page.close({ runBeforeUnload: true });
	await (await asked).dismiss();
	await expect(contents(page)).toContainText('mine one');
	await save(page);
	expect(holds(path, `mine ${SMALL}`)).toBe(true);
});
