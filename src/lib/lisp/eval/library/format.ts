import { print, type PrintOptions } from '../../printer';
import { Float, type Value } from '../../values';
import { asFloat, isInteger, isNumber } from '../checks';
import { fail } from '../errors';
import type { Machine } from '../machine';
import { characterOf } from './elements';
import { truncated } from './numbers';

const DIRECTIVE = /%(?:(\d+)\$)?([-+ #0]{0,9})(\d{0,12})(?:\.(\d{0,12}))?([^]?)/g;
const RADIXES: Record<string, number> = { d: 10, i: 10, o: 8, x: 16, X: 16 };
const MAX_DECIMALS = 60;
/** Text that is joined from many small pieces takes far more than two. */
const BYTES_PER_CHARACTER = 16;
/** Characters that a program can print of one value. */
export const MAX_TEXT = 4 << 20;
const MISMATCH = 'Format specifier doesn’t match argument type';

/** `print`, paid for from the budget. */
export function printed(m: Machine, value: Value, options: PrintOptions = {}): string {
	const limit = Math.max(0, Math.min(MAX_TEXT, m.budget.bytesLeft / BYTES_PER_CHARACTER));
	let text: string | undefined;
	try {
		return (text = print(value, { ...options, limit }));
	} finally {
		const length = text?.length ?? limit + 1;
		m.budget.allocate(BYTES_PER_CHARACTER * length);
		m.budget.step(length >> 2);
	}
}

/** JavaScript rounds an exact half up, and C to the even digit. `render` gives that many decimals. */
function halfEven(render: (decimals: number) => string, decimals: number): string {
	const tie = /^(.*[02468])\.?50{39}(e.*)?$/.exec(render(decimals + 40));
	return tie ? tie[1] + (tie[2] ?? '') : render(decimals);
}

function fixed(x: number, decimals: number): string {
	if (x < 1e21) return halfEven((count) => x.toFixed(count), decimals);
	return `${BigInt(x)}${(0).toFixed(decimals).slice(1)}`;
}

function exponential(x: number, decimals: number): string {
	return halfEven((count) => x.toExponential(count), decimals).replace(/e([-+])(\d)$/, 'e$10$2');
}

function general(x: number, digits: number): string {
	const scientific = exponential(x, digits - 1);
	const power = Number(scientific.split('e')[1]);
	const text = power < -4 || power >= digits ? scientific : fixed(x, digits - 1 - power);
	return text.includes('.') ? text.replace(/\.?0*(e|$)/, '$1') : text;
}

/** Whether it is negative, and the digits. */
function digitsOf(value: Value, kind: string, precision: number | undefined): [boolean, string] {
	if (!isNumber(value)) fail(MISMATCH);
	if (kind in RADIXES) {
		const whole = (isInteger(value) ? value : truncated(asFloat(value))) as number | bigint;
		const digits = (whole < 0 ? -whole : whole).toString(RADIXES[kind]);
		return [
			whole < 0,
			(kind === 'X' ? digits.toUpperCase() : digits).padStart(precision ?? 0, '0')
		];
	}
	const x = Math.abs(asFloat(value));
	const isNegative = asFloat(value) < 0 || (value instanceof Float && Object.is(value.value, -0));
	if (!Number.isFinite(x)) return [isNegative, Number.isNaN(x) ? 'nan' : 'inf'];
	const count = Math.min(precision ?? 6, MAX_DECIMALS);
	if (kind === 'g') return [isNegative, general(x, count || 1)];
	return [isNegative, kind === 'f' ? fixed(x, count) : exponential(x, count)];
}

function pad(text: string, flags: string, width: number): string {
	if (text.length >= 2 * width) return text;
	const padding = ' '.repeat(Math.max(0, width && width - [...text].length));
	return flags.includes('-') ? text + padding : padding + text;
}

let latest: { template: string; directives: RegExpExecArray[] } | undefined;

/** A theme formats thousands of colours with one template. */
function directivesOf(template: string): RegExpExecArray[] {
	if (latest?.template !== template)
		latest = { template, directives: [...template.matchAll(DIRECTIVE)] };
	return latest.directives;
}

/** Emacs's `format`. */
export function format(m: Machine, template: string, args: Value[]): string {
	m.budget.step(template.length >> 1);
	let next = 0;
	const fill = ({
		1: position,
		2: flags,
		3: widthText,
		4: precisionText,
		5: kind
	}: string[]): string => {
		if (kind === '%') return '%';
		if (!kind) fail('Format string ends in middle of format specifier');
		if (!'sScdioxXefg'.includes(kind)) fail(`Invalid format operation %${kind}`);
		if (position) next = Number(position) - 1;
		const value = args[next++];
		if (value === undefined) fail('Not enough arguments for format string');
		const width = Number(widthText);
		const precision = precisionText === undefined ? undefined : Number(precisionText);
		m.budget.allocate(2 * (width + (precision ?? 0)));
		if (kind === 'c') return pad(characterOf(value), flags, width);
		if (kind === 's' || kind === 'S') {
			const text = printed(m, value, { plain: kind === 's' });
			const cut = precision === undefined ? text : [...text].slice(0, precision).join('');
			return pad(cut, flags, width);
		}
		const [isNegative, digits] = digitsOf(value, kind, precision);
		let prefix = isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
		if (flags.includes('#') && digits !== '0') prefix += { o: '0', x: '0x', X: '0X' }[kind] ?? '';
		const hasZeros =
			flags.includes('0') && !flags.includes('-') && !(kind in RADIXES && precisionText);
		return pad(prefix + digits.padStart(hasZeros ? width - prefix.length : 0, '0'), flags, width);
	};
	let [text, at] = ['', 0];
	for (const directive of directivesOf(template)) {
		text += template.slice(at, directive.index) + fill(directive);
		at = directive.index + directive[0].length;
	}
	return text + template.slice(at);
}

/** `format-message`: grave accents and apostrophes of the template become curved quotes. */
export function formatMessage(m: Machine, template: string, args: Value[]): string {
	return format(m, template.replaceAll('`', '‘').replaceAll("'", '’'), args);
}
