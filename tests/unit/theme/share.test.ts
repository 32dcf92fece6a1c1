import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { rawAddress } from '../../../src/lib/theme/gather';
import { MAX_SHARED_BYTES, packLink, unpackLink, type Bundle } from '../../../src/lib/theme/share';
import { libraryRecords, settingsRecords } from '../../../src/lib/theme/ui/records';
import { load, reef } from './studio-support';

const bundle: Bundle = { entry: 'reef-day-theme.el', files: [...reef] };
const link = await packLink(bundle);
const sample = (name: string) => readFileSync(`tests/formats/theme/${name}`, 'utf8');

function linkOf(json: string) {
	const data = deflateSync(json).toString('base64url');
	return `#theme=1.${data.length}.${data}`;
}

test('any text comes back from a link as it went in', async () => {
	const property = fc.asyncProperty(fc.string({ unit: 'binary', size: 'medium' }), async (text) => {
		const one: Bundle = { entry: 'é/a.el', files: [['é/a.el', text]] };
		expect(await unpackLink(await packLink(one))).toEqual(one);
	});
	await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a link survives line breaks, and punctuation after it', async () => {
	const wrapped = `<https://example.org/theme/${link.replace(/.{70}/g, '$&\r\n ')}>.`;
	expect(await unpackLink(wrapped)).toEqual(bundle);
});

test('a link that is cut anywhere says so', async () => {
	for (let length = '#theme='.length; length < link.length; length++) {
		await expect(unpackLink(link.slice(0, length))).rejects.toThrow('cut short');
	}
});

test('a mutated link gives the same theme or a plain error', async () => {
	const at = fc.integer({ min: '#theme='.length, max: link.length - 1 });
	const property = fc.asyncProperty(
		at,
		fc.nat(3),
		fc.string({ maxLength: 3 }),
		async (from, cut, text) => {
			await unpackLink(link.slice(0, from) + text + link.slice(from + cut)).then(
				(opened) => expect(opened).toEqual(bundle),
				(error) => expect(error.message).toMatch(/^This link /)
			);
		}
	);
	await fc.assert(property, { seed: 2, numRuns: 400 });
});

test('a link that unpacks beyond the limit is refused, and so is making one', async () => {
	const large: Bundle = { entry: 'a', files: [['a', ' '.repeat(MAX_SHARED_BYTES)]] };
	await expect(unpackLink(linkOf(JSON.stringify(large)))).rejects.toThrow('more than 8 MiB');
	await expect(packLink(large)).rejects.toThrow('more than 8 MiB');
});

test.each(['{"entry":"../a","files":[["../a",""]]}', '{"entry":"a","files":[]}', '[]', '{'])(
	'%s is damaged',
	async (json) => {
		await expect(unpackLink(linkOf(json))).rejects.toThrow('damaged');
	}
);

test('a link of a later version asks for an update', async () => {
	await expect(unpackLink('#theme=2.anything')).rejects.toThrow('newer Fringe');
});

test('the stored samples of a link and of each record open', async () => {
	const { entry, files } = await unpackLink(sample('link-1.txt'));
	expect(load(new Map(files), entry).theme.name).toBe('reef-day');
	const record = libraryRecords.open(JSON.parse(sample('library-1.json')))!;
	expect(load(new Map(record.files), record.path).theme.name).toBe(record.name);
	expect(settingsRecords.open(JSON.parse(sample('settings-1.json')))?.svg.columns).toBe(4);
});

test.each([
	[
		'https://github.com/o/r/blob/main/a/b.el#L3',
		'https://raw.githubusercontent.com/o/r/main/a/b.el'
	],
	['https://example.org/o/r/-/blob/main/b.el', 'https://example.org/o/r/-/raw/main/b.el'],
	['https://example.org/b.el?v=1', 'https://example.org/b.el?v=1']
])('%s is fetched from %s', (page, raw) => expect(rawAddress(page).href).toBe(raw));
