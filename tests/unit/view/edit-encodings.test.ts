// Random sessions of typing and replacing in every encoding, saved and compared with a plain model.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOMS, encode, ENCODINGS } from '../../../src/lib/files';
import { Scanner } from '../../../src/lib/view';
import {
	counterpart,
	dataOf,
	layersOf,
	partsOf,
	stack,
	withEdits
} from '../../../src/lib/view/edit';
import { Excerpt } from '../../../src/lib/view/read/excerpt';
import { openRecipe } from '../../../src/lib/view/recipe';
import { rootOf, streamed } from './edit-support';
import { fits, literal, seeded, textOf } from './scan/model';

const CHARS = [...'aab1 $\\éßőЖλşשعāơ€表ソ東한🌋'];
const PATTERNS = ['(a+)(b?)', '^(.)', '(\\d)$', '([^ab\\ufffd]) ?', '^', 'b(?=a)'];

/** Bytes that are no character, and stay none whatever is typed around them. */
const INVALID = {
	'utf-8': [0xff],
	'utf-16le': [0xdc, 0xdc],
	'utf-16be': [0xdc, 0xdc],
	'windows-1253': [0xff],
	'windows-1255': [0xff],
	'windows-1257': [0xa1],
	shift_jis: [0xff],
	'euc-kr': [0xff]
};

function sessions(encoding) {
	const chars = CHARS.filter((char) => fits(char, encoding));
	const words = (units, minLength, maxLength) =>
		fc.string({ unit: fc.constantFrom(...units), minLength, maxLength, size: 'max' });
	const step = fc.oneof(
		fc.record({ at: fc.nat(), removed: fc.nat(3), typed: words([...chars, '\n'], 0, 4) }),
		fc.record({ pattern: words(chars, 1, 2), replacement: words([...chars, '$1'], 0, 3) }),
		fc.record({
			pattern: fc.constantFrom(...PATTERNS),
			replacement: words([...chars, '$1', '$&'], 0, 3),
			regexp: fc.constant(true)
		})
	);
	return fc.record({
		start: words([...chars, '\n', '\r\n', ...(encoding in INVALID ? '\ufffd' : '')], 0, 60),
		marked: fc.boolean(),
		steps: fc.array(step, { minLength: 1, maxLength: 6 })
	});
}

/** In the model, a string, U+FFFD stands for the invalid bytes. */
const bytesOf = (text, encoding) =>
	Buffer.concat(
		[...text].map((char) =>
			char === '\ufffd' ? Buffer.from(INVALID[encoding]) : encode(char, encoding)
		)
	);

function replaced(model, { pattern, replacement, regexp }) {
	const inLine = (line) =>
		regexp
			? line.replace(new RegExp(pattern, 'gu'), replacement)
			: line.replaceAll(pattern, () => replacement);
	return model.replace(/([^\r\n]*)(\r?\n)|([^\r\n]+)$/g, (_, line, end = '', last) =>
		inLine(line ?? last).concat(end)
	);
}

async function saved(recipe) {
	const data = [];
	for await (const part of dataOf(partsOf(recipe, true), openRecipe(recipe).read, 2))
		data.push(part);
	return Buffer.from(await new Blob(data).arrayBuffer());
}

test.each(Object.keys(ENCODINGS))(
	'edits and replacements in %s save as modelled',
	(encoding) => {
		const scanner = new Scanner({ task: 64, part: 32, chunk: 16, line: 2 ** 16, reach: 64 });
		const property = fc.asyncProperty(sessions(encoding), async ({ start, marked, steps }) => {
			const bom = Buffer.from((marked && BOMS[encoding]) || []);
			const format = { encoding, eol: '\n', bom: bom.length };
			const root = rootOf(Buffer.concat([bom, bytesOf(start, encoding)]));
			let [model, recipe] = [start, root];
			for (const step of steps) {
				if ('pattern' in step) {
					const query = { pattern: step.pattern, regexp: !!step.regexp, matchCase: true };
					({ recipe } = await scanner.replaceAll({ ...format, recipe }, query, step.replacement));
					model = replaced(model, step);
					continue;
				}
				// The editor works in positions of the shown text, where any line end is one character.
				const units = model.match(/\r\n|[^]/gu) ?? [];
				const at = step.at % (units.length + 1);
				const excerpt = await Excerpt.around(openRecipe(recipe), format, 0);
				const [from, to] = [at, at + step.removed].map((count) =>
					excerpt.offsetOf(units.slice(0, count).join('').replaceAll('\r', '').length)
				);
				recipe = withEdits(recipe, [{ from, to, insert: encode(step.typed, encoding) }]);
				model = units.toSpliced(at, step.removed, step.typed).join('');
			}
			const expected = Buffer.concat([bom, bytesOf(model, encoding)]);
			expect(await saved(recipe)).toEqual(expected);
			expect(await saved(stack(root, structuredClone(layersOf(recipe))))).toEqual(expected);
		});
		return fc.assert(property, seeded(30));
	},
	60_000
);

test('each line start has its counterpart across Replace all, and back', async () => {
	const before = 'aa b\r\n\nb\nb\nb\nb\nb\nb\nb\nb\nb\nb\na\naaaaaaaa\nb\n'.repeat(5);
	const starts = (text) => [...`\n${text}`.matchAll(/\n/g)].map(({ index }) => index);
	const scanner = new Scanner({ task: 64, part: 32, chunk: 16, line: 2 ** 16, reach: 64 });
	for (const replacement of ['', 'xyz']) {
		const { recipe } = await scanner.replaceAll(textOf(before), literal('a'), replacement);
		const [old, now] = [before, await streamed(openRecipe(recipe))].map(starts);
		expect(await Promise.all(old.map(counterpart(recipe.base, recipe)))).toEqual(now);
		expect(await Promise.all(now.map(counterpart(recipe, recipe.base)))).toEqual(old);
	}
});
