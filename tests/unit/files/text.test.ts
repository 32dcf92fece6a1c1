import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
	decodeText,
	detectFormat,
	encode,
	encodeText,
	plainFile,
	readText,
	type Encoding
} from '../../../src/lib/files';

const SAMPLES: [Encoding, string][] = [
	['utf-8', 'Grüße aus 東京 🌋'],
	['utf-16le', 'Grüße aus 東京 🌋'],
	['utf-16be', 'Grüße aus 東京 🌋'],
	['windows-1252', 'Le café coûte 3 € à Genève'],
	['windows-1251', 'Сервер не отвечает, повторите попытку позже'],
	['shift_jis', 'サーバーが応答しません。後でもう一度お試しください'],
	['gbk', '服务器没有响应，请稍后再试一次这个操作'],
	['euc-kr', '서버가 응답하지 않습니다. 나중에 다시 시도하십시오']
];

test.each(SAMPLES)(
	'%s is detected with each line end, and written back as it was',
	(encoding, line) => {
		const text = `;; ${line}\n`.repeat(4);
		for (const eol of ['\n', '\r\n', '\r']) {
			for (const mark of encoding.startsWith('utf') ? ['', '\ufeff'] : ['']) {
				const bytes = encode(mark + text.replaceAll('\n', eol), encoding);
				const decoded = decodeText(bytes);
				expect(decoded).toMatchObject({ text, encoding, eol, binary: false });
				expect(encodeText(decoded.text, decoded)).toEqual(bytes);
			}
		}
	}
);

test('a legacy byte after a long ASCII start is still noticed', () => {
	const text = `${'plain\n'.repeat(20_000)}café\n`;
	expect(decodeText(encode(text, 'windows-1252')).text).toBe(text);
});

test('a character that an encoding lacks is refused by name', () => {
	expect(() => encode('a東', 'windows-1252')).toThrow(
		'Windows-1252 cannot hold the character "東" (U+6771).'
	);
});

test('any bytes decode to no more characters than there are bytes', () => {
	fc.assert(
		fc.property(
			fc.uint8Array({ maxLength: 300 }),
			(bytes) => decodeText(bytes).raw.length <= bytes.length
		),
		{ seed: 1, numRuns: 300 }
	);
});

test('a file over the limit is refused with both sizes', async () => {
	const file = plainFile(new File(['x'.repeat(2000)], 'big.el'));
	await expect(readText(file, 1000)).rejects.toThrow(
		'big.el has 2,000 bytes; the limit here is 1,000.'
	);
});

test('a log of C strings with their NUL bytes is not taken for UTF-16', () => {
	for (const line of ['line 100.\n\0', 'line 1000.\0\n']) {
		expect(detectFormat(new TextEncoder().encode(line.repeat(200))).encoding).toBe('utf-8');
	}
});
