import { expect, it } from 'vitest';
import { decodeText, detectFormat, encode, SAMPLE_SIZE } from '../../../src/lib/files';
import { logWith, PROSE } from '../../support/prose';

it.each(Object.entries(PROSE))('%s is detected', (encoding, sentence) => {
	const text = logWith(sentence);
	expect(decodeText(encode(text, encoding))).toMatchObject({ encoding, text, binary: false });
});

it.each(['utf-16le', 'utf-16be'])('%s is detected with hardly any ASCII', (encoding) => {
	for (const text of [`${PROSE.gbk}\n`.repeat(9), 'ab']) {
		expect(decodeText(encode(text, encoding))).toMatchObject({ encoding, text });
	}
});

it('UTF-8 stays UTF-8 with a damaged byte, or cut inside a character', () => {
	const bytes = encode('東'.repeat(SAMPLE_SIZE), 'utf-8');
	expect(detectFormat(bytes).encoding).toBe('utf-8');
	bytes[100] = 0xff;
	expect(detectFormat(bytes).encoding).toBe('utf-8');
});

it('a legacy encoding is found after a long ASCII start', () => {
	const text = 'plain\n'.repeat(SAMPLE_SIZE) + logWith(PROSE['windows-1251']);
	expect(decodeText(encode(text, 'windows-1251')).text === text).toBe(true);
});

it('NUL bytes and other binary data are not taken for UTF-16', () => {
	const noise = Uint8Array.from({ length: 5000 }, (_, i) => (i % 5 ? (i * i) % 251 : 0));
	for (const bytes of [new Uint8Array(5000), noise, encode('abc\0', 'utf-8')]) {
		expect(detectFormat(bytes)).toEqual({ encoding: 'utf-8', bom: 0, eol: '\n', binary: true });
	}
});
