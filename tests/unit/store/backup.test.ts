import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBackup, writeBackup } from '../../../src/lib/store/backup';

const textOf = async (records) => (await writeBackup(records)).parts.join('');

test('whatever IndexedDB can hold comes back', async () => {
	const values = fc.anything({
		withMap: true,
		withSet: true,
		withTypedArray: true,
		withBigInt: true,
		key: fc.stringMatching(/^[a-z]{0,5}$/)
	});
	await fc.assert(
		fc.asyncProperty(fc.array(fc.tuple(fc.string(), values)), async (records) => {
			expect(readBackup(await textOf(records), 'b')).toEqual(records);
		}),
		{ seed: 5 }
	);
});

test('files in records keep their bytes and names', async () => {
	const file = new File([Uint8Array.of(0, 255)], 'a.bin', { lastModified: 7 });
	const [[, { data }]] = readBackup(await textOf([['k', { data: [file, new Blob(['é'])] }]]), 'b');
	expect([
		data[0].name,
		data[0].lastModified,
		[...new Uint8Array(await data[0].arrayBuffer())]
	]).toEqual(['a.bin', 7, [0, 255]]);
	expect(await data[1].text()).toBe('é');
});

test('another file, a cut backup and a newer one are each named', async () => {
	const text = await textOf([['k', 1]]);
	expect(() => readBackup('{}', 'a.json')).toThrow('a.json is not a Fringe backup.');
	expect(() => readBackup(text.slice(0, -5), 'a.json')).toThrow('cut short');
	expect(() => readBackup(text.replace('"version":1', '"version":9'), 'a.json')).toThrow(
		'newer Fringe'
	);
});

test('a mutated backup gives records or a plain refusal', async () => {
	const text = await textOf([
		['a/b', { version: 1, data: [new Map([[1, 'x']]), Uint8Array.of(1), new Blob(['x'])] }]
	]);
	fc.assert(
		fc.property(
			fc.nat(text.length),
			fc.nat(3),
			fc.constantFrom('', '9', '-1', '"', '[', ','),
			(at, cut, insert) => {
				let outcome;
				try {
					outcome = readBackup(text.slice(0, at) + insert + text.slice(at + cut), 'b');
				} catch (error) {
					outcome = error.message;
				}
				return Array.isArray(outcome) || outcome.endsWith('Nothing was restored.');
			}
		),
		{ seed: 2, numRuns: 2000 }
	);
});
