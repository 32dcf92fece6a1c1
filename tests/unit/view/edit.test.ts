import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkEdits, dataOf, History, layersOf, partsOf } from '../../../src/lib/view/edit';
import { spanOf, stack, wayBack, withEdits } from '../../../src/lib/view/edit';
import { MAX_UNDO_STEPS } from '../../../src/lib/view/edit/history';
import { MAX_UNDO_BYTES } from '../../../src/lib/view/edit/layers';
import { openRecipe, type Recipe } from '../../../src/lib/view/recipe';
import { applied, rootOf, streamed } from './edit-support';

const rawEdit = fc.tuple(fc.nat(12), fc.nat(6), fc.uint8Array({ maxLength: 6 }));
const rawEdits = fc.array(rawEdit, { minLength: 1, maxLength: 4 });

/** Turns gaps and lengths into edits that fit `size` bytes. */
function fit(raw, size) {
	let to = 0;
	const edits = raw.map(([gap, length, insert]) => {
		const from = Math.min(size, to + gap);
		return { from, to: (to = Math.min(size, from + length)), insert };
	});
	return checkEdits(edits, size);
}

const bytesOf = async (recipe: Recipe) => Buffer.from(await openRecipe(recipe).read(0, Infinity));
const typed = (from, text) => ({ from, to: from, insert: new TextEncoder().encode(text) });

test('any range of an edited file reads and streams as in a plain model', async () => {
	const property = fc.asyncProperty(
		fc.uint8Array({ maxLength: 60, size: 'max' }),
		fc.array(rawEdits, { maxLength: 12 }),
		fc.nat(70),
		fc.nat(70),
		async (start, steps, from, length) => {
			let [recipe, model]: [Recipe, Buffer] = [rootOf(start), Buffer.from(start)];
			for (const raw of steps) {
				const edits = fit(raw, model.length);
				[recipe, model] = [withEdits(recipe, edits), applied(model, edits)];
			}
			const source = openRecipe(structuredClone(recipe));
			const part = model.subarray(from, from + length);
			expect(source.size).toBe(model.length);
			expect(await streamed(source)).toEqual(model);
			expect(await streamed(source, from, from + length)).toEqual(part);
			expect(Buffer.from(await source.read(from, from + length))).toEqual(part);
			expect(await bytesOf(stack(rootOf(start), layersOf(recipe)))).toEqual(model);
		}
	);
	await fc.assert(property, { seed: 5, numRuns: 500 });
});

test('undo and redo retrace every state across saves, and name the bytes that change', async () => {
	const step = fc.oneof(rawEdits, fc.constantFrom('undo', 'undo', 'redo', 'save'));
	const property = fc.asyncProperty(
		fc.uint8Array({ maxLength: 40, size: 'max' }),
		fc.array(step, { maxLength: 25, size: 'max' }),
		async (start, steps) => {
			let root = rootOf(start);
			const history = new History(root);
			const states = [Buffer.from(start)] as Buffer[];
			let index = 0;
			for (const step of steps) {
				const before = states[index];
				let span;
				if (step === 'undo' || step === 'redo') {
					span = history[step]();
					if (span) index += step === 'undo' ? -1 : 1;
				} else if (step === 'save') {
					const saved = rootOf(await bytesOf(history.recipe));
					const old = withEdits(saved, (await wayBack(history.recipe))!);
					history.rebase(new Map<Recipe, Recipe>().set(root, old).set(history.recipe, saved));
					expect(history.recipe).toBe((root = saved));
				} else {
					const edits = fit(step, before.length);
					if (edits.length === 0) continue;
					history.push(withEdits(history.recipe, edits), (span = spanOf(edits)));
					states.splice(++index, Infinity, applied(before, edits));
				}
				const after = states[index];
				expect(await bytesOf(history.recipe)).toEqual(after);
				expect([history.canUndo, history.canRedo]).toEqual([index > 0, index < states.length - 1]);
				if (!span) continue;
				const insert = after.subarray(span.from, span.from + span.size);
				expect(applied(before, [{ ...span, insert }])).toEqual(after);
			}
		}
	);
	await fc.assert(property, { seed: 6, numRuns: 300 });
});

test('a run of typing is one undo step, which a pause or a jump ends', async () => {
	const history = new History(rootOf('0123456789'));
	const backspace = { from: 3, to: 4, insert: new Uint8Array() };
	const keys = [
		[typed(2, 'a'), 0],
		[typed(3, 'x'), 100],
		[backspace, 200],
		[typed(3, 'b'), 300],
		[typed(4, 'c'), 5000],
		[typed(9, 'd'), 5100]
	] as const;
	for (const [edit, time] of keys)
		history.push(withEdits(history.recipe, [edit]), spanOf([edit]), time);
	expect(String(await bytesOf(history.recipe))).toBe('01abc2345d6789');
	expect([history.undo(), history.undo(), history.undo(), history.undo()]).toEqual([
		{ from: 9, to: 10, size: 0 },
		{ from: 4, to: 5, size: 0 },
		{ from: 2, to: 4, size: 0 },
		undefined
	]);
});

test('the oldest undo steps make room', () => {
	const history = new History(rootOf(''));
	const edits = [typed(0, 'a')];
	for (let i = 0; i < MAX_UNDO_STEPS + 9; i++)
		history.push(withEdits(history.recipe, edits), spanOf(edits));
	while (history.undo());
	expect(openRecipe(history.recipe).size).toBe(9);
});

test('edits made during a save outlast it, even when undo cannot go back past it', async () => {
	const root = rootOf(Buffer.alloc(MAX_UNDO_BYTES + 3, 'a'));
	const history = new History(root);
	const cut = [{ from: 2, to: MAX_UNDO_BYTES + 3, insert: new Uint8Array() }];
	const saving = withEdits(root, cut);
	history.push(saving, spanOf(cut));
	for (const edit of [typed(1, 'x'), typed(2, 'y')]) {
		history.push(withEdits(history.recipe, [edit], saving), spanOf([edit]));
	}
	expect(await wayBack(saving)).toBeUndefined();
	const saved = rootOf('aa');
	history.rebase(new Map([[saving, saved]]));
	expect(String(await bytesOf(history.recipe))).toBe('axya');
	while (history.undo());
	expect(history.recipe).toBe(saved);
});

test('edits that overlap or lie outside the file are refused', () => {
	const cut = (from, to) => ({ from, to, insert: new Uint8Array() });
	expect(() => checkEdits([cut(0, 3), cut(2, 4)], 9)).toThrow('Cannot edit bytes 2 to 4');
	expect(() => checkEdits([cut(8, 10)], 9)).toThrow('0 to 9');
	expect(() => checkEdits([cut(NaN, 1)], 9)).toThrow(RangeError);
});

test.each([true, false])('the parts of a save add up to the text (slices: %s)', async (slices) => {
	const start = Buffer.alloc(9 * 2 ** 20, 'the quick brown fox\n');
	const edits = [0, 10, 300_000, 300_100, 7_000_000].map((from) => ({
		...typed(from, 'NEW'),
		to: from + 2
	}));
	edits.push({ ...typed(7_100_000, ''), to: 8_500_000 });
	const recipe = withEdits(rootOf(start), edits);
	const source = openRecipe(recipe);
	const data = [];
	for await (const part of dataOf(partsOf(recipe, slices), source.read, 2)) data.push(part);
	expect(data.some((part) => part instanceof Blob)).toBe(slices);
	expect(Buffer.from(await new Blob(data).arrayBuffer()).equals(applied(start, edits))).toBe(true);
	expect((await streamed(source)).equals(applied(start, edits))).toBe(true);
});
