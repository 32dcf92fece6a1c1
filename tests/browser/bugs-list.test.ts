import { manyBugs, RECORDED_BUGS } from '../support/debbugs/model';
import { button, field, numbers, rows, search, table, test } from '../support/debbugs/test';
import {
	command,
	downloaded,
	expect,
	expectAccessible,
	expectStatus,
	visit
} from '../support/test';

const QUILL = 'bugs/?port=gnu&package=quill';
const expectBugs = (page, ids) => expect(numbers(page)).toHaveText(ids.map(String));

async function press(page, ...keys) {
	for (const key of keys) await page.keyboard.press(key);
}

test('the empty page and the example send nothing', async ({ page, tracker }) => {
	await visit(page, 'bugs/');
	await expect(field(page, 'Port').getByRole('option')).toHaveText(['gnu', 'debian', 'own']);
	await expectAccessible(page);
	await field(page, 'Port').selectOption('debian');
	await button(page, 'Try an example').click();
	await expect(page.getByRole('article')).toHaveCount(4);
	await expectStatus(page, '19 bugs');
	await expectAccessible(page);
	expect(tracker.received).toEqual([]);
});

test('the line, the form and the link mirror each other', async ({ page }) => {
	await visit(page, 'bugs/?port=debian');
	await expect(field(page, 'Port')).toHaveValue('debian');
	await field(page, 'Query').pressSequentially('package:quill sev');
	await press(page, 'Tab');
	await expect(field(page, 'Completions').getByRole('option')).toHaveCount(7);
	await press(page, 'c', 'Tab', 'Enter');
	await expectBugs(page, [1001]);
	await expect(page).toHaveURL(/\?port=debian&package=quill&severity=critical$/);

	await button(page, 'Form').click();
	await expect(field(page, 'Package')).toHaveValue('quill');
	await field(page, 'Package').fill('quill, lantern');
	await page.getByRole('checkbox', { name: 'grave' }).check();
	await button(page, 'Search').click();
	await expectBugs(page, [1002, 1001]);
	await page.goBack();
	await expectBugs(page, [1001]);
	await expect(field(page, 'Query')).toHaveValue('package:quill severity:critical');

	await search(page, 'status:closed');
	await expect(page.getByRole('alert')).toContainText('status takes open, forwarded or done');
	await expectBugs(page, [1001]);
});

test('links come out right where the server is wrong', async ({ page }) => {
	const cases = {
		'package=lantern&src=quill': [1013],
		'maint=nobody@example.org&status=done': [],
		'package=lantern&src=quill&status=done': [],
		'owner=mara@example.org&status=done&archive=1': [1012],
		'bugs=1004&owner=mara@example.org&status=open': [],
		'status=done&archive=1': [1012],
		'severity=minor&package=quill&severity=grave&package=lantern': [1006, 1002]
	};
	for (const [query, ids] of Object.entries(cases)) {
		await visit(page, `bugs/?port=own&${query}`);
		await expectStatus(page, new RegExp(`^${ids.length} bugs?$`));
		await expectBugs(page, ids);
	}
});

test('presets, "me" and saved queries', async ({ page }) => {
	await visit(page, 'bugs/');
	await button(page, 'Mine').click();
	await expect(page.getByRole('alert')).toContainText('Give it in Settings');
	await button(page, 'Settings').click();
	await field(page, 'Your mail address').fill('Zoë <zoe@example.org>');
	await press(page, 'Enter');
	await button(page, 'Mine').click();
	await expectBugs(page, [1013, 1004]);
	await button(page, 'Save query…').click();
	await field(page, 'Name').fill('Sent');
	await press(page, 'Enter');
	await button(page, 'Patches').click();
	await expectBugs(page, [1006]);
	await button(page, 'Release-critical').click();
	await expectBugs(page, [1003]);
	await button(page, 'Newest').click();
	await expectStatus(page, '16 bugs');
	await page.reload();
	await page.getByRole('link', { name: 'Sent' }).click();
	await expectBugs(page, [1013, 1004]);
});

test('the table is sorted, narrowed, folded and exported by keyboard', async ({ page }) => {
	await visit(page, 'bugs/?port=debian&package=lantern');
	await expectBugs(page, [1014, 1013, 1009, 1005, 1002]);
	await expect(rows(page).nth(2)).toContainText('+ 1010 1015');
	await press(page, '=', 'x', 'S');
	await expectBugs(page, [1002, 1005, 1009, 1010, 1013, 1015]);
	await press(page, '/');
	await page.keyboard.type('flicker -third');
	await press(page, 'Enter');
	await expectBugs(page, [1009, 1010]);
	expect(String(await downloaded(page, 'Export CSV')).match(/^\d+/gm)).toEqual(['1009', '1010']);
	await command(page, 'Widen');
	await button(page, 'grave: 1').click();
	await expectBugs(page, [1002]);
	await press(page, 'w', 'j');
	await page.keyboard.type('#1004\n');
	await expectStatus(page, 'Bug 1004: 2 messages');
	await expect(page).toHaveTitle(/^#1004 Größe/);
});

test("a link's bug is the table's current one", async ({ page }) => {
	await visit(page, `${QUILL}&bug=1007`);
	await expect(rows(page).nth(2)).toHaveAttribute('aria-selected', 'true');
	await press(page, 'n');
	await expect(page).toHaveURL(/bug=1006$/);
	await expect(page.getByRole('heading', { level: 2 })).toContainText('Fix the margin');
	await press(page, 'q');
	await expect(table(page)).toBeFocused();
	await press(page, 'ArrowDown', 'Enter');
	await expect(page).toHaveURL(/bug=1004$/);
});

test('what was typed outlasts a reload', async ({ page }) => {
	await visit(page, QUILL);
	await expectStatus(page, '6 bugs');
	await field(page, 'Narrow').fill('margin');
	await field(page, 'Query').fill('package:quill owner:');
	await page.reload();
	await expectStatus(page, '6 bugs');
	await expect(field(page, 'Query')).toHaveValue('package:quill owner:');
	await expectBugs(page, [1006]);
});

test('stars and tags from two tabs add up', async ({ page, context }) => {
	const other = await context.newPage();
	for (const tab of [page, other]) {
		await visit(tab, QUILL);
		await expectStatus(tab, '6 bugs');
	}
	await press(page, '*');
	await press(other, 'm', 'm', 't');
	await other.keyboard.type('later\n');
	await expect(rows(page).first()).toContainText(/★.*later/s);
	await search(page, 'local:later');
	await expectBugs(page, [1016, 1013]);
});

test('what is new since the last visit is pointed out', async ({ page, tracker }) => {
	tracker.bugs = RECORDED_BUGS.slice(0, -1);
	await visit(page, QUILL);
	await expectStatus(page, '5 bugs');
	tracker.bugs = RECORDED_BUGS.map((bug) =>
		bug.id === '1004' ? { ...bug, log_modified: '1900000000' } : bug
	);
	await page.reload();
	await expectStatus(page, '6 bugs, 2 new or changed since your last visit');
	await press(page, '!');
	await expect(rows(page)).toHaveText([/1016.*new/s, /1004.*changed/s]);
});

test('rows show from the first chunk, and a bug opens meanwhile', async ({ page, tracker }) => {
	const newest = (tracker.bugs = manyBugs(3000)).at(-1).id;
	const held = [];
	tracker.mboxes[newest] = 'From a\nSubject: b\n\nRead early.\n';
	tracker.intercept = ({ operation, args }) =>
		operation === 'get_status' && !args.includes(newest) && new Promise((go) => held.push(go));
	await visit(page, 'bugs/?port=gnu&package=emacs');
	await expect(page.getByText('500 of 500 shown')).toBeVisible();
	await rows(page).first().click();
	await expect(page.getByRole('article')).toContainText('Read early.');
	tracker.intercept = undefined;
	held.forEach((go) => go());
	await expectStatus(page, '3,000 bugs');
	expect(await rows(page).count()).toBeLessThan(100);
	await table(page).press('End');
	await expect(rows(page).getByText('20000')).toBeInViewport();
});

test('it works without IndexedDB', async ({ page }) => {
	await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
	await visit(page, `${QUILL}&bug=1006`);
	await expect(page.getByRole('article')).toHaveCount(2);
	await press(page, '*');
	await button(page, 'Starred').click();
	await expectBugs(page, [1006]);
	await expect(page.getByText('Browser storage is unavailable')).toBeVisible();
});
