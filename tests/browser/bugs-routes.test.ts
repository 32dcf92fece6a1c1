import { join } from 'node:path';
import sirv from 'sirv';
import { ROOT } from '../../scripts/shell.js';
import { mount } from '../../src/cli/mount';
import { portsWith } from '../../src/lib/bugs/ports';
import { relay } from '../../src/lib/bugs/relay/relay';
import { CHALLENGE, FAILURES } from '../support/debbugs/failures';
import { manyBugs } from '../support/debbugs/model';
import { listen } from '../support/debbugs/server';
import { button, field, numbers, rows, search, test } from '../support/debbugs/test';
import { WIRE } from '../support/debbugs/wire';
import { drop, expect, expectStatus, visit } from '../support/test';

const QUILL = 'bugs/?port=gnu&package=quill';
const alert = (page) => page.getByRole('alert');

async function setting(page, label, value) {
	await button(page, 'Settings').click();
	await field(page, label).fill(value);
	await button(page, 'Save').click();
	await expect(page.getByRole('dialog')).toBeHidden();
}

test('each failure has its message, and the rows stay', async ({ page, tracker }) => {
	await visit(page, QUILL);
	await expectStatus(page, '6 bugs');
	for (const [, answer, message] of FAILURES) {
		tracker.intercept = (_, response) => answer(response);
		await search(page, 'package:lantern');
		await expect(alert(page)).toHaveText(message);
		await expect(rows(page)).toHaveCount(6);
	}
	await setting(page, 'Time-out in seconds', '1');
	tracker.intercept = () => true;
	await search(page, 'package:lantern');
	await expect(alert(page)).toContainText('did not answer in 1 s');
	await expect(page.getByText('These are the bugs of package:quill')).toBeVisible();
});

test('a failure or Cancel in mid-load keeps the chunks that came', async ({ page, tracker }) => {
	const oldest = (tracker.bugs = manyBugs(1200))[0].id;
	tracker.intercept = ({ args }, response) => args.includes(oldest) && response.end(CHALLENGE);
	await visit(page, 'bugs/?port=gnu&package=emacs');
	await expect(alert(page)).toContainText('HTML page');
	await expect(page.getByText('1,000 of 1,000 shown')).toBeVisible();
	tracker.intercept = ({ args }) => args.includes(oldest);
	await page.keyboard.press('g');
	await button(page, 'Cancel').click();
	await expectStatus(page, 'Cancelled');
	await expect(page.getByText('1,000 of 1,000 shown')).toBeVisible();
	tracker.intercept = undefined;
	await page.keyboard.press('g');
	await expectStatus(page, '1,200 bugs');
});

test('wrong links say what is wrong', async ({ page }) => {
	const cases = {
		'port=gnu&bug=9999': 'Bug 9999 was not found',
		'port=gnu&bug=12x': '"12x" is no bug number',
		'port=other&bug=1': 'There is no port "other", only gnu, debian, own'
	};
	for (const [query, message] of Object.entries(cases)) {
		await visit(page, `bugs/?${query}`);
		await expect(alert(page)).toContainText(message);
	}
});

test('a guarded mbox gives way to the SOAP log', async ({ page, tracker }) => {
	tracker.intercept = ({ operation }, response) => operation === 'mbox' && response.end(CHALLENGE);
	await visit(page, 'bugs/?port=debian&bug=1005');
	await expect(page.getByRole('article').first()).toContainText('Grüße, René');
	await expect(page.getByText('without attachments')).toBeVisible();
});

test.describe(() => {
	test.use({ serviceWorkers: 'allow' });

	test('what was read can be read offline, with its age', async ({ page, context }) => {
		await visit(page, 'bugs/?port=own&package=quill');
		await expectStatus(page, '6 bugs');
		await rows(page).getByText('Größe').click();
		await expectStatus(page, 'Bug 1004: 2 messages');
		await page.waitForFunction(() => navigator.serviceWorker.controller);
		await context.setOffline(true);
		await page.clock.setFixedTime(Date.now() + 3.5 * 86_400_000);
		await page.reload();
		await expect(page.getByText('From the cache, fetched 3 days ago')).toHaveCount(2);
		await expect(alert(page)).toContainText('offline');
		await expect(rows(page)).toHaveCount(6);
		await expect(page.getByRole('article')).toHaveCount(2);
		await button(page, 'Saved bugs').click();
		await expect(numbers(page)).toHaveText(['1004']);
	});
});

test('a static host says what it lacks, and works with a relay', async ({ page, tracker }) => {
	const host = await listen(sirv(join(ROOT, 'build')));
	const ports = portsWith([`gnu=${tracker.cgi}`, `debian=${tracker.cgi}`]);
	const origins = [new URL(host.url).origin];
	const edge = await listen(mount((request) => relay(request, { ports, origins })));
	try {
		await visit(page, `${host.url}bugs/`);
		await expect(page.getByText('There is no bug relay')).toContainText('npm start');
		await drop(page, join(WIRE, 'mbox-thread.response.mbox'));
		await expectStatus(page, /18 messages/);
		await search(page, 'tag:patch');
		await expect(alert(page)).toContainText('There is no bug relay');
		await setting(page, 'Relay URL', edge.url);
		await search(page, 'tag:patch');
		await expect(numbers(page)).toHaveText(['1006']);
	} finally {
		host.stop();
		edge.stop();
	}
});

test('the direct route needs a CORS header, but no preflight', async ({ page, tracker }) => {
	await visit(page, 'bugs/?port=own');
	await setting(page, 'More trackers, reached directly', `near=${tracker.cgi}`);
	await field(page, 'Port').selectOption('near');
	await expect(page).toHaveURL(/port=near/);
	await search(page, 'tag:patch');
	await expect(alert(page)).toContainText('sends no CORS headers');
	tracker.intercept = (_, response) => void response.setHeader('Access-Control-Allow-Origin', '*');
	await search(page, 'tag:patch');
	await expect(numbers(page)).toHaveText(['1006']);
	expect(new Set(tracker.received.map(({ request }) => request.method))).toEqual(new Set(['POST']));
});
