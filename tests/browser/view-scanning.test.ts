// The search engine with the browser's own workers, streams and decoders.
import { appendFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '../../src/lib/files';
import { logWith, PROSE } from '../support/prose';
import { downloaded, drop, expect, expectStatus, test, visit } from '../support/test';
import { box, button, goTo, occur, view } from '../support/view';

test('each encoding gives the lines that a RegExp finds in the text', async ({ page, dir }) => {
	const mixed = `${PROSE['windows-1251']} 🌋`;
	const samples = [
		['utf-16le', mixed, 'ФАЙЛ\\s\\S+,'],
		['utf-16be', mixed, '\\p{Emoji_Presentation}$'],
		['windows-1251', PROSE['windows-1251'], 'ЖУРНАЛА'],
		// The second byte of 表 is a backslash.
		['shift_jis', PROSE.shift_jis, '1 .*。表.を|\\\\'],
		['gbk', PROSE.gbk, '7 [^a-z]{8}，'],
		['euc-kr', PROSE['euc-kr'], '(?<=2 )다른']
	];
	for (const [encoding, sentence, pattern] of samples) {
		const text = logWith(sentence, 20_000);
		await view(page, dir, encode(text.replaceAll('\n', '\r\n'), encoding), `${encoding}.log`);
		const regexp = new RegExp(pattern, 'iu');
		const rows = text
			.split('\n')
			.flatMap((line, i) => (regexp.test(line) ? `${i + 1}:${line}\n` : []));
		await occur(page, pattern, true);
		await expectStatus(page, `${rows.length.toLocaleString('en-US')} matching lines`);
		expect(String(await downloaded(page, 'Save results')) === rows.join(''), encoding).toBe(true);
	}
});

test('half a gigabyte of NUL bytes is one line, in any encoding', async ({ page, dir }) => {
	const path = join(dir, 'nul.bin');
	writeFileSync(path, 'first\n');
	truncateSync(path, 500e6);
	appendFileSync(path, 'needle\nlast needle\n');
	await visit(page, 'view/');
	await drop(page, path);
	await occur(page, 'ne+dle$', true);
	await expectStatus(page, '2 matching lines');
	await button(page, 'Search forward').click();
	await expectStatus(page, /Match at (line 2|byte 500,000,000)/);

	// The index of the new encoding is being built when the next one is chosen.
	const encoding = page.getByRole('combobox', { name: 'Encoding' });
	await encoding.selectOption('utf-16le');
	await goTo(page, '-1');
	await encoding.selectOption('windows-1252');
	await goTo(page, '3');
	await expectStatus(page, 'Line 3');
	await box(page, 'Pattern').fill('^first');
	await button(page, 'Search backward').click();
	await expectStatus(page, 'Match at line 1');
});

test('a search of a file that is gone says so, and the next one works', async ({ page, dir }) => {
	const path = await view(page, dir, logWith('needle', 1_500_000), 'gone.log');
	rmSync(path);
	await occur(page, 'needle');
	await expect(page.getByRole('alert').first()).toContainText('gone.log');
	await view(page, dir, logWith('needle'), 'next.log');
	await occur(page, 'needle');
	await expectStatus(page, '10 matching lines');
});
