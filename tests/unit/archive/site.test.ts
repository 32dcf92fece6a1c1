// What is written for people: pages, readmes and the submission mail.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import PostalMime from 'postal-mime';
import { describe, expect, test } from 'vitest';
import { composeSubmission } from '../../../src/lib/archive/mail';
import { lacks, library, project, scratch } from './support';

async function built(files, main = library('kiwi')) {
	const made = project({ 'kiwi.el': main, ...files });
	await made.build();
	return { page: made.read('kiwi.html'), readme: made.read('kiwi-readme.txt') };
}

test("a package's page has its facts", async () => {
	const headers = [
		'URL: https://example.org/kiwi',
		'Package-Requires: ((emacs "26.1") (plum "1.0"))'
	];
	const { build, read } = project({
		'externals-list': '(("kiwi" :subtree "https://example.org/kiwi.git"))',
		'packages/kiwi/kiwi.el': library('kiwi', '1.0', { headers }),
		'packages/kiwi/NEWS': 'Riper than ever.',
		'packages/plum/plum.el': library('plum')
	});
	await build({ url: 'https://example.org/elpa' });
	const links = [...read('kiwi.html').matchAll(/<a href="(.*?)"/g)].map(([, href]) => href);
	expect(links).toEqual([
		...['index.html', 'kiwi-1.0.el', 'mailto:bo@example.org', 'https://example.org/kiwi'],
		...['https://example.org/kiwi.git', 'plum.html', 'kiwi.xml', 'kiwi.svg']
	]);
	const size = `${read('kiwi-1.0.el').length} B`;
	for (const text of [
		'2026-03-14',
		size,
		'emacs ≥ 26.1',
		'package-install RET kiwi',
		'Peels.',
		'Riper'
	]) {
		expect(read('kiwi.html')).toContain(text);
	}
	expect(read('kiwi.xml')).toContain('href="https://example.org/elpa/kiwi-1.0.el"');
	expect(read('kiwi.svg')).toContain('kiwi 1.0');
	expect(read('archive-contents')).toContain('(:url . "https://example.org/elpa/plum.html")');
});

test('an Org readme is formatted for the page and rendered for Emacs', async () => {
	const { page, readme } = await built({
		'README.org': `#+title: Kiwi --- fruit
#+include: "other.org"
* Use
:PROPERTIES:
:ID: 1
:END:
Run =M-x kiwi=, *now*. See [[https://example.org][this]].
- one
  1. two
#+begin_src elisp
  (kiwi)
#+end_src
* Hidden :noexport:
secret`
	});
	expect(page).toContain('Run <code>M-x kiwi</code>, <strong>now</strong>.');
	expect(page).toContain(
		'<ul><li><p>one</p><ol><li><p>two</p></li></ol></li></ul><pre>(kiwi)</pre>'
	);
	expect(readme).toBe(
		"Kiwi --- fruit\n==============\n\nUse\n===\n\nRun `M-x kiwi', now. See this <https://example.org>.\n\n- one\n  1. two\n\n    (kiwi)\n"
	);
});

test('a Markdown readme is shown on the page, while Emacs gets the Commentary', async () => {
	const text =
		'[Go](#how-to-use) ![Shot](https://example.org/a.png)\n\n## How to `use`\n\nA &amp; *b*';
	const { page, readme } = await built({ 'README.md': text });
	expect(page).toContain(
		'<a href="#section-how-to-use">Go</a> <a href="https://example.org/a.png"'
	);
	expect(page).toContain(
		'<h4 id="section-how-to-use">How to <code>use</code></h4><p>A &amp; <em>b</em></p>'
	);
	expect(readme).toBe('Peels.\n');
});

test('a readme in Latin-1 with CRLF becomes UTF-8', async () => {
	const { readme } = await built({ README: Buffer.from('Très mûr,\r\ndéjà.\r\n', 'latin1') });
	expect(readme).toBe('Très mûr,\ndéjà.\n');
});

test('long news is cut at the end of a line', async () => {
	const { page } = await built({ NEWS: 'A line of news.\n'.repeat(1000) });
	expect(page.match(/A line of news\./g)).toHaveLength(251);
});

describe('the submission mail', () => {
	async function mailOf(files) {
		const { packages } = await project(files).plan();
		return PostalMime.parse((await composeSubmission(packages[0].package)).message);
	}

	test('has the summary, the commentary and the file', async () => {
		const file = library('kiwé', '1', { summary: 'Peel', about: 'Bcc: x@example.org\n\nMûr.' });
		const { to, bcc, subject, text, attachments } = await mailOf({ 'kiwé.el': file });
		expect([to[0].address, bcc]).toEqual(['emacs-devel@gnu.org', undefined]);
		expect(subject).toBe('[ELPA] New package: kiwé');
		expect(text).toBe('Peel\n\nBcc: x@example.org\n\nMûr.\n');
		expect(attachments.map((a) => [a.filename, String(Buffer.from(a.content))])).toEqual([
			['kiwé.el', file]
		]);
	});

	test.skipIf(lacks('git'))(
		'has a patch that git applies, and a tarball for binaries',
		async () => {
			const files = {
				'kiwi.el': library('kiwi'),
				'kiwi-x.el': Buffer.from('é\r\nno newline', 'latin1'),
				'a dir/"é".txt': '\n',
				'with blank': 'x\n',
				empty: ''
			};
			const { attachments } = await mailOf({ ...files, 'icon.png': '\0' });
			expect(attachments.map(({ filename }) => filename)).toEqual(['kiwi.patch', 'kiwi-1.0.tar']);
			const cwd = scratch();
			execFileSync('git', ['apply'], {
				cwd,
				input: Buffer.from(attachments[0].content),
				stdio: 'pipe'
			});
			for (const [path, content] of Object.entries(files)) {
				expect(readFileSync(join(cwd, 'packages/kiwi', path)), path).toEqual(Buffer.from(content));
			}
		}
	);
});
