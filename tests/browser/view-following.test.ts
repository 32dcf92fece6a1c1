import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { command, expect, expectAccessible, expectStatus, test } from '../support/test';
import { button, contents, expectInSight, goTo, numbered, occur, view } from '../support/view';

/** Starts a process that appends a line every few milliseconds. Returns the way to end it. */
function startWriter(path, everyMs) {
	const script = `let n = 0; setInterval(() => fs.appendFileSync(process.argv[1], 'new ' + ++n + ' needle\\n'), ${everyMs})`;
	const writer = spawn(process.execPath, ['-e', script, path], { timeout: 120_000 });
	return async () => void (writer.kill() && (await once(writer, 'exit')));
}

const count = (n) => n.toLocaleString('en-US');

test('the view, the index and Occur follow a file that another process writes', async ({
	page,
	dir
}) => {
	const path = await view(page, dir, numbered(200_000));
	await occur(page, 'needle');
	await expectStatus(page, '2,000 matching lines');
	await button(page, 'Follow').click();
	const stop = startWriter(path, 10);
	try {
		await expect(contents(page)).toContainText(/new \d{3} needle/);
	} finally {
		await stop();
	}
	const added = readFileSync(path, 'utf8').match(/^new/gm).length;
	await expectInSight(page, `new ${added} needle`);
	await expectInSight(page, String(200_000 + added));
	await expect(page.getByText(`of ${count(200_000 + added)}`)).toBeVisible();
	await expect(page.getByText(`${count(2000 + added)} matching lines`).first()).toBeVisible();
	await expect(page.getByText(/Following · \+[\d.]+ KiB/)).toBeVisible();
	await expect(page.getByRole('alert')).toHaveCount(0);
	await expectAccessible(page);
});

test('a line that arrives in halves is one line, and a reader who left the end stays put', async ({
	page,
	dir
}) => {
	const path = await view(page, dir, numbered(5000));
	await button(page, 'Follow').click();
	const line = Buffer.from('Zürich needle\n');
	appendFileSync(path, line.subarray(0, 2));
	await expect(page.getByText('Following · +2 B')).toBeVisible();
	appendFileSync(path, line.subarray(2));
	await expectInSight(page, 'Zürich needle');
	await goTo(page, '100');
	await expectInSight(page, 'line 100 needle');
	appendFileSync(path, 'more\n');
	await expect(page.getByText('of 5,002')).toBeVisible();
	await expectInSight(page, 'line 100 needle');
});

test('truncation and rotation are noticed, and following goes on', async ({ page, dir }) => {
	const path = await view(page, dir, numbered(1000));
	await occur(page, 'needle');
	await button(page, 'Follow').click();
	truncateSync(path);
	await expect(page.getByRole('alert')).toContainText('a.log was truncated');
	appendFileSync(path, 'after truncation needle\n');
	await expectInSight(page, 'after truncation');
	await expect(page.getByText('1 matching line').first()).toBeVisible();

	renameSync(path, `${path}.1`);
	await expect(page.getByRole('alert')).toContainText('a.log was moved or deleted');
	writeFileSync(path, numbered(300));
	await expect(page.getByRole('alert')).toContainText('a.log was rotated');
	appendFileSync(path, 'after rotation\n');
	await expectInSight(page, 'after rotation');
	await expect(page.getByText('3 matching lines').first()).toBeVisible();
});

test('a search of a file that is being appended to finishes', async ({ page, dir }) => {
	const path = await view(page, dir, `${numbered(3_000_000)}the end\n`);
	const stop = startWriter(path, 2);
	try {
		await expect(page.getByText('a.log has grown')).toBeVisible();
		await occur(page, '00 needle.');
		await expectStatus(page, '30,000 matching lines');
		await goTo(page, '3000001');
		await expectInSight(page, 'the end');
		await button(page, 'Read the new end').click();
		await expect(contents(page)).toContainText('new 1 needle');
	} finally {
		await stop();
	}
});

test('a file that is rewritten is read anew', async ({ page, dir }) => {
	const path = await view(page, dir, 'old\n');
	writeFileSync(path, 'new\n');
	await expect(page.getByRole('alert')).toContainText('a.log changed on disk');
	await expectInSight(page, 'new');
});

test('automatic scrolling has a pace, and stops at the end', async ({ page, dir }) => {
	await view(page, dir, numbered(400));
	await command(page, 'Scroll automatically');
	const pace = page.getByRole('button', { name: /^Stop scrolling/ });
	const first = await pace.textContent();
	for (let i = 0; i < 6; i++) await page.keyboard.press('>');
	await expect(pace).not.toHaveText(first);
	await expectInSight(page, 'line 400 needle');
	await expect(pace).toBeHidden();
});
