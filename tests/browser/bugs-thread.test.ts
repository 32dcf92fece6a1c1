import { join } from 'node:path';
import PostalMime from 'postal-mime';
import { RECORDED_BUGS } from '../support/debbugs/model';
import { button, field, rows, test } from '../support/debbugs/test';
import { wire } from '../support/debbugs/wire';
import {
	downloaded,
	drop,
	expect,
	expectAccessible,
	expectStatus,
	visit,
	writeTree
} from '../support/test';

const messages = (page) => page.getByRole('article');
const eml = async (page) => PostalMime.parse(await downloaded(page, 'Download .eml'));

test('a thread has its patch, attachments and links', async ({ page }) => {
	await visit(page, 'bugs/?port=gnu&bug=1006');
	await expectStatus(page, 'Bug 1006: 2 messages');
	await expect(page.locator('.diff .added')).toHaveText('+int margin = 8;');
	await expect(messages(page).first()).toContainText('A second text part');
	expect(await downloaded(page, 'Download sample.bin')).toEqual(
		wire('attachment-binary.response.bin')
	);
	expect(await downloaded(page, 'Download mbox')).toEqual(wire('mbox-attachments.response.mbox'));
	expect(String(await downloaded(page, 'Download patches'))).toMatch(/^From 0{40} .*margin = 8/s);
	await page.getByRole('link', { name: '#1007' }).click();
	await expectStatus(page, 'Bug 1007: 18 messages');
	await expect(messages(page).nth(13)).toContainText('Only HTML here.');
	await page.keyboard.press('N');
	await expect(page.getByRole('heading', { level: 2 })).not.toBeInViewport();
});

test('on a phone a thread fills the screen, and shows what is new', async ({ page, tracker }) => {
	await page.setViewportSize({ width: 360, height: 740 });
	await visit(page, 'bugs/?port=gnu&package=lantern&bug=1005');
	await expect(messages(page).first()).toContainText('Grüße, René');
	await expect(rows(page)).toHaveCount(0);
	await button(page, 'Close bug').click();
	tracker.mboxes[1005] = `${wire('mbox-latin1.response.mbox')}From a\nFrom: a@example.org\n\n> one\n> two\n> three\nSee bug#1004.\n`;
	await rows(page).getByText('Café').click();
	await expect(messages(page).filter({ has: page.getByText('new', { exact: true }) })).toHaveText([
		/See bug/
	]);
	await expect(page.getByText('> two')).toBeHidden();
	await page.getByText('3 quoted lines').click();
	await expect(page.getByText('> two')).toBeVisible();
	await expectAccessible(page);
	await page.getByRole('link', { name: 'bug#1004' }).click();
	await expectStatus(page, 'Bug 1004: 2 messages');
});

test('files open without a tracker, and other files are named', async ({ page, dir, tracker }) => {
	writeTree(dir, {
		'a.mbox': Buffer.from(
			`\ufeff${wire('mbox-utf8.response.mbox')}`.replaceAll('\n', '\r\n'),
			'utf16le'
		),
		'b.txt': 'No mail.'
	});
	await visit(page, 'bugs/');
	await drop(page, join(dir, 'a.mbox'));
	await expectStatus(page, 'a.mbox: 2 messages');
	await drop(page, join(dir, 'b.txt'));
	await expect(page.getByRole('alert')).toContainText('b.txt is no mbox');
	await expect(messages(page).first()).toContainText('Zoë Żurawska');
	expect(tracker.received).toEqual([]);
});

test('control commands for marked bugs are checked for the port', async ({ page, context }) => {
	await context.grantPermissions(['clipboard-read', 'clipboard-write']);
	await visit(page, 'bugs/?port=gnu&package=quill-doc&archive=both');
	await expectStatus(page, '2 bugs');
	await page.keyboard.type('MC');
	await page.getByRole('combobox', { name: 'Command', exact: true }).selectOption('severity');
	await field(page, 'Argument').fill('grave');
	await page.keyboard.press('Enter');
	await expect(page.getByRole('alert').first()).toContainText('"grave" is no severity on GNU');
	await expect(button(page, 'Download .eml')).toBeDisabled();
	await expectAccessible(page);
	const commands = page.getByRole('textbox', { name: 'Commands' });
	await commands.fill((await commands.inputValue()).replaceAll('grave', 'serious'));
	await button(page, 'Copy text').click();
	await expect(page.getByText('Copied.')).toBeVisible();
	expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
		'To: control@debbugs.gnu.org\nSubject: control message\n\nunarchive 1012\nseverity 1012 serious\nseverity 1008 serious\nthanks\n'
	);
	await page.keyboard.press('Escape');
	await button(page, 'Triage…').click();
	await expect(button(page, 'Restore the last mail')).toBeVisible();
	await expect(commands).toHaveValue('');
	await button(page, 'Restore the last mail').click();
	await expect(commands).toHaveValue(/severity 1008 serious/);
});

test('a report outlasts a reload and a second tab, and a reply is threaded', async ({
	page,
	context
}) => {
	await visit(page, 'bugs/?port=debian&package=quill&bug=1004');
	await expect(messages(page)).toHaveCount(2);
	await page.keyboard.press('R');
	await field(page, 'Subject').fill('Très lent');
	await page.getByRole('textbox', { name: 'Message' }).fill('It hangs.');
	const link = page.getByRole('link', { name: 'Open in mail program' });
	const mailto =
		'mailto:submit@bugs.debian.org?subject=Tr%C3%A8s%20lent&body=Package%3A%20quill%0D%0A%0D%0AIt%20hangs.%0D%0A';
	await expect(link).toHaveAttribute('href', mailto);
	await page.reload();
	await expect(messages(page)).toHaveCount(2);
	await page.keyboard.press('R');
	await expect(link).toHaveAttribute('href', mailto);
	const other = await context.newPage();
	await visit(other, page.url());
	await expect(messages(other)).toHaveCount(2);
	await other.keyboard.press('R');
	await expect(field(other, 'Subject')).toHaveValue('Très lent');
	await field(other, 'Subject').fill('Trop lent');
	await expect(field(page, 'Subject')).toHaveValue('Trop lent');
	await other.close();
	await button(page, 'Discard draft').click();

	await button(page, 'Reply…').click();
	await page.keyboard.type('Mended.');
	await page.getByRole('combobox', { name: 'Effect' }).selectOption('Comment and close');
	expect(await eml(page)).toMatchObject({
		to: [{ address: '1004-done@bugs.debian.org' }],
		cc: [{ address: 'zoe@example.org' }],
		text: expect.stringMatching(/^On bug 1004.*\n\nMended\.\n$/s),
		inReplyTo: '<m4@mail.example.org>'
	});
});

test("a tracker's text stays text, wherever it goes", async ({ page, context, site, tracker }) => {
	const markup = `<img src="${tracker.url}seen.png" onerror="document.title='ran'"><b id="made">`;
	const text = `=1+1 ${markup} (kill-emacs)\r\nBcc: x@example.org`;
	const word = `=?utf-8?b?${btoa(text)}?=`;
	const fields = 'subject originator owner summary outlook severity tags affects source done';
	const bug = Object.fromEntries(fields.split(' ').map((name) => [name, text]));
	tracker.bugs = [{ ...RECORDED_BUGS[0], ...bug, forwarded: 'javascript:alert(1)' }];
	tracker.mboxes[1001] = [
		`From a\nFrom: ${word} <a@example.org>\nSubject: ${word}\nMessage-ID: ${markup}`,
		'Content-Type: multipart/mixed; boundary=b\n',
		`--b\n\n${text}\n@@ -1 +1 @@\n+${markup}`,
		`--b\nContent-Type: text/html\n\n${markup}<iframe src="${tracker.url}"></iframe>Only words`,
		`--b\nContent-Type: image/svg+xml; name="${word}"\n\n<svg onload="alert(1)"/>`,
		'--b--\n'
	].join('\n');
	const requests = [];
	context.on('request', (request) => requests.push(request.url()));

	await visit(
		page,
		`bugs/?port=gnu&package=quill&subject=${encodeURIComponent('<b id=')}&bug=1001`
	);
	await expect(rows(page)).toContainText([markup]);
	await expect(messages(page)).toContainText([/<img.*Only words/s]);
	await button(page, 'Headers of message 1').click();
	expect(String(await downloaded(page, 'Export CSV'))).not.toMatch(/,"?=/);
	await button(page, 'Reply…').click();
	const reply = await eml(page);
	expect([reply.bcc, reply.subject]).toEqual([undefined, `Re: ${text.replace('\r\n', ' ')}`]);
	await expect(page.locator('#made, main img, iframe, [onload], [href^=javascript]')).toHaveCount(
		0
	);
	expect(requests.filter((url) => !url.replace('blob:', '').startsWith(site.url))).toEqual([]);
});
