import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BATCHES_KEPT, BatchReader } from '../../../src/lib/view/read/batches';
import { parsePlace, parseSize } from '../../../src/lib/view/read/places';
import { Tuner } from '../../../src/lib/view/read/tuning';

function sourceOf(length: number) {
	return {
		bytes: Uint8Array.from({ length }, (_, i) => i * 7),
		reads: [] as number[][],
		get size() {
			return this.bytes.length;
		},
		async read(from: number, to: number) {
			this.reads.push([from, to]);
			return this.bytes.slice(from, to);
		}
	};
}

describe('the batch reader', () => {
	test('serves many small reads from one batch', async () => {
		const source = sourceOf(1000);
		const reader = new BatchReader(source, () => 100);
		await Promise.all([reader.read(210, 220), reader.read(250, 300), reader.read(200, 201)]);
		expect(source.reads).toEqual([[200, 300]]);
	});

	test('gives the right bytes through any edits, in bounded memory', async () => {
		const steps = fc.array(
			fc.tuple(fc.nat(300), fc.nat(80), fc.option(fc.uint8Array({ maxLength: 20 }), { freq: 2 }))
		);
		await fc.assert(
			fc.asyncProperty(
				fc.oneof(fc.integer({ min: 1, max: 64 }), fc.constant(Infinity)),
				steps,
				async (batch, steps) => {
					const source = sourceOf(300);
					const reader = new BatchReader(source, () => batch);
					for (const [start, length, insert] of steps) {
						const [from, to] = [start, start + length].map((at) => Math.min(at, source.size));
						if (insert) {
							source.bytes = Uint8Array.from(
								[...source.bytes].toSpliced(from, to - from, ...insert)
							);
							reader.changed(from, to, insert.length);
						} else expect(await reader.read(from, to)).toEqual(source.bytes.slice(from, to));
						expect(reader.held).toBeLessThanOrEqual(BATCHES_KEPT * batch);
					}
				}
			),
			{ seed: 3 }
		);
	});
});

describe('tuning', () => {
	const MiB = 2 ** 20;
	function settle(msFor: (size: number) => number, most: number) {
		const tuner = new Tuner();
		let size = MiB;
		for (let i = 0; i < 60; i++) {
			tuner.record(size, msFor(size));
			size = tuner.next(size, most);
		}
		return [size, tuner.best(most)];
	}

	test('grows batches while they stay quick', () => {
		expect(settle((size) => 2 + (5 * size) / MiB, 64 * MiB)).toEqual([4 * MiB, 4 * MiB]);
	});
	test('stops at the maximum', () => {
		expect(settle(() => 1, 2 * MiB)).toEqual([2 * MiB, 2 * MiB]);
	});
	test('shrinks batches on a slow disk', () => {
		expect(settle((size) => 1 + (100 * size) / MiB, 64 * MiB)).toEqual([MiB / 4, MiB / 4]);
	});
});

test.each([
	['10,000,000', { kind: 'line', line: 10_000_000 }],
	[' -3 ', { kind: 'line', line: -3 }],
	['12:5', { kind: 'line', line: 12, column: 5 }],
	['12.5 %', { kind: 'percent', percent: 12.5 }],
	['END', { kind: 'percent', percent: 100 }],
	['@4096', { kind: 'offset', offset: 4096 }],
	['0x1B', { kind: 'offset', offset: 27 }],
	['100b', { kind: 'offset', offset: 100 }],
	['1 TiB', { kind: 'offset', offset: 2 ** 40 }],
	['batch 7', { kind: 'batch', batch: 7 }],
	['#-2', { kind: 'batches', count: -2 }]
])('"%s" is a place', (typed, place) => {
	expect(parsePlace(typed)).toEqual(place);
});

test('what is no place is refused with the forms that are', () => {
	expect(() => parsePlace('soon')).toThrow(/"soon" is not a place.*percentage/);
	expect(() => parsePlace('0')).toThrow('Lines count from 1');
	expect(() => parsePlace('101%')).toThrow('past the end');
	expect([parseSize('10 MB'), parseSize('64k'), parseSize('-1')]).toEqual([1e7, 65_536, undefined]);
});
