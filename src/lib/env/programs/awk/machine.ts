// The state of a running awk program. Text is in bytes.
import { checkCount, checkSize } from '../../limits';
import { formatArguments } from '../../builtins/print';
import { isAscii } from '../../../files/bytes';
import { escapeRegex, matchesIn, translateRegex } from '../../shell/regex';
import type { Shell } from '../../shell/shell';
import { Unsupported } from '../../shell/signals';
import { withControls } from '../sed-script';

/** `input` is text that compares as a number where it looks like one. Undefined is unset. */
export type Value = number | string | { input: string } | undefined;

const NUMBER = /^[ \t\n]*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?[ \t\n]*/;

export function text(value: Value): string {
	if (typeof value !== 'number') return typeof value === 'object' ? value.input : (value ?? '');
	const shown = String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
	const size = Math.abs(value);
	// Versions of awk print these in different ways.
	if (!(Number.isInteger(value) ? size < 2 ** 31 : size >= 1e-4 && size < 1e5))
		throw new Unsupported(`the number ${shown}`);
	return shown;
}

export const number = (value: Value): number =>
	typeof value === 'number' ? value : Number(NUMBER.exec(text(value))?.[0] ?? 0);

export const isNumeric = (value: Value): boolean =>
	typeof value === 'object'
		? NUMBER.exec(value.input)?.[0] === value.input
		: typeof value !== 'string';

export const truth = (value: Value): boolean =>
	isNumeric(value) ? number(value) !== 0 : text(value) !== '';

/** For what counts characters, which mawk and gawk do differently beyond ASCII. */
export function ascii(value: Value): string {
	if (!isAscii(text(value))) throw new Unsupported('counting characters beyond ASCII');
	return text(value);
}

export function regex(source: string): RegExp {
	// In brackets a backslash escapes, unlike in other tools.
	const plain = withControls(source).replace(/\\(["/])/g, '$1');
	const pieces = plain.match(/\\[^]|\[[^\]]*/g) ?? [];
	if (pieces.some((piece) => /^\\[\dbB]|^\[.*\\/s.test(piece)))
		throw new Unsupported(`/${source}/`);
	try {
		return new RegExp(translateRegex(plain, true), 'gu');
	} catch {
		throw new Unsupported(`/${source}/`);
	}
}

export function split(whole: string, separator: string | RegExp): string[] {
	if (separator === ' ') return whole.match(/[^ \t\n]+/g) ?? [];
	if (separator === '') throw new Unsupported('an empty separator');
	if (whole === '') return [];
	const pattern =
		separator instanceof RegExp
			? separator
			: separator.length > 1
				? regex(separator)
				: new RegExp(escapeRegex(separator), 'gu');
	const pieces: string[] = [];
	let copied = 0;
	for (const { 0: match, index } of matchesIn(pattern, whole)) {
		if (match === '') continue;
		pieces.push(whole.slice(copied, index));
		copied = index + match.length;
	}
	return [...pieces, whole.slice(copied)];
}

export class Awk {
	readonly variables = new Map<string, Value>(
		Object.entries({ FS: ' ', OFS: ' ', RS: '\n', ORS: '\n', NR: 0, FNR: 0 })
	);
	readonly #arrays = new Map<string, Map<string, Value>>();
	/** The record, and then its fields. */
	#fields: Value[] = [''];
	output = '';
	status = 0;

	constructor(readonly shell: Shell) {
		for (const [name, input] of shell.variables.exported())
			this.array('ENVIRON').set(name, { input });
	}

	array(name: string): Map<string, Value> {
		if (!this.#arrays.has(name)) this.#arrays.set(name, new Map());
		checkCount(this.#arrays.get(name)!.size);
		return this.#arrays.get(name)!;
	}

	get(name: string): Value {
		if (this.#arrays.has(name)) throw new Unsupported(`the array ${name} as a value`);
		return name === 'NF' ? this.#fields.length - 1 : this.variables.get(name);
	}

	set(name: string, value: Value): void {
		if (name === 'NF') this.#resize(number(value));
		else this.variables.set(name, value);
	}

	field(at: number): Value {
		return this.#fields[this.#checked(at)] ?? '';
	}

	setField(at: number, value: Value): void {
		if (this.#checked(at) > 0) {
			this.#fields[at] = value;
			return this.#resize(this.#fields.length - 1);
		}
		this.#fields = [text(value), ...split(text(value), text(this.get('FS')))].map((input) => ({
			input
		}));
	}

	print(bytes: string): void {
		checkSize((this.output += bytes).length);
	}

	format([format, ...values]: Value[]): string {
		const directives =
			text(format)
				.replaceAll('%%', '')
				.match(/%[^a-z]*[a-z]?/gi) ?? [];
		if (
			directives.length > values.length ||
			directives.some((it) => !/^%[-+ \d.]*[dfiosxX]$/.test(it))
		) {
			throw new Unsupported(`the format ${text(format)}`);
		}
		const args = directives.map((directive, i) => {
			if (directive.endsWith('s')) return directive === '%s' ? text(values[i]) : ascii(values[i]);
			return directive.endsWith('f')
				? String(number(values[i]))
				: text(Math.trunc(number(values[i])));
		});
		return formatArguments(this.shell, text(format).replaceAll('\\', '\\\\'), args);
	}

	#checked(at: number): number {
		if (!Number.isInteger(at) || at < 0) throw new Unsupported(`field ${at}`);
		checkCount(at);
		return at;
	}

	#resize(count: number): void {
		const fields = Array.from({ length: this.#checked(count) }, (_, i) => this.#fields[i + 1]);
		this.#fields = [fields.map(text).join(text(this.get('OFS'))), ...fields];
	}
}
