import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
	Float,
	formsOf,
	integerOf,
	intern,
	list,
	listFrom,
	print,
	readAll,
	readOne,
	symbolOf,
	type Value
} from '../../../src/lib/lisp';
import { equal } from '../../../src/lib/lisp/eval/equality';
import { createMachine } from '../../../src/lib/lisp/eval';
import { MAX_NESTING } from '../../../src/lib/lisp/reader';
import { lacks } from '../../support/disk';
import { emacsJson } from '../../support/emacs';

const text = fc.string({ unit: fc.constantFrom(...'ab1e.+-?#\\"\';,`()[] \n\t:é😀') });
const { value } = fc.letrec<{ value: Value }>((tie) => ({
	value: fc.oneof(
		{ maxDepth: 4 },
		text.map(symbolOf),
		text,
		fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map(integerOf),
		fc.double({ noNaN: true }).map((x) => new Float(x)),
		fc.array(tie('value'), { maxLength: 4 }),
		fc.array(tie('value'), { maxLength: 4 }).map((items) => listFrom(items)),
		fc.tuple(tie('value'), tie('value')).map(([a, b]) => listFrom([a], b)),
		fc
			.tuple(fc.constantFrom('quote', 'function', '`'), tie('value'))
			.map(([mark, it]) => list(intern(mark), it))
	)
}));

test('what is printed reads back', () => {
	const m = createMachine({ report() {}, autoload() {} });
	const readsBack = (it: Value, escapeNewlines: boolean) =>
		equal(readOne(print(it, { escapeNewlines })).value, it, m);
	fc.assert(fc.property(value, fc.boolean(), readsBack), { seed: 3, numRuns: 3000 });
});

test.skipIf(lacks('emacs'))('Emacs reads the same values, and what it prints reads back', () => {
	const written =
		String.raw`#xFF -#b1 #24r1k ?a ?\n ?\C-a ?\M-x ?\( 1. .5 1e3 +1 1+ "\x41\ b\101\u00e9\
" a\ b ## (a . (b)) (a .b) '#'a [a (b)]`.replace('-#b1', '#b-1');
	const texts = [
		`(${written})`,
		...fc.sample(value, { seed: 4, numRuns: 1000 }).map((it) => print(it))
	];
	const theirs: string[] = emacsJson(
		`(princ (json-encode (vconcat (mapcar (lambda (it) (prin1-to-string (read it))) (json-read-file "texts.json")))))`,
		{ 'texts.json': JSON.stringify(texts) }
	);
	const again = (it: string) => print(readOne(it).value);
	expect(theirs.map(again)).toEqual(texts.map(again));
});

test('each element knows where it is written', () => {
	const source = '\ufeff; note\r\n(a "😀"\r\n  \'(b . c))';
	const parts = formsOf(readOne(source)).map(({ span }) => [
		source.slice(span.from, span.to),
		span.line
	]);
	expect(parts).toEqual([
		['a', 2],
		['"😀"', 2],
		["'(b . c)", 3]
	]);
});

test.each([
	['(a)\n(b\n c', 2, /never closed/],
	['(a)\n\n)', 3, /closes nothing/],
	['\n"abc', 2, /string is never closed/],
	['(a . b c)', 1, /Only one form/],
	['#1=(a . #1#)', 1, /circular/],
	['#<buffer>', 1, /not valid/],
	['('.repeat(MAX_NESTING * 100), 1, /nested more than/],
	['9'.repeat(100_000), 1, /digits/]
])('a fault is located: %#', (source, line, message) => {
	expect(readAll(source).error).toMatchObject({
		span: { line },
		message: expect.stringMatching(message)
	});
});
