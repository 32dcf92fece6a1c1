import { checkSize } from '../limits';
import { assign } from '../shell/assign';
import { beforeStop, quote, unescape } from '../shell/escapes';
import { expandReference } from '../shell/expand';
import type { Handler, Handlers } from '../shell/machine';
import type { Shell } from '../shell/shell';
import { Failure, Unsupported } from '../shell/signals';

const DIRECTIVE = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?[hlLjzt]*([^]|$)|[^%]+/g;
const INTEGER = /^\s*([-+]?)(0[xX][\da-fA-F]+|0[0-7]*|\d+)/;
const RADIX: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

const echo: Handler = (shell, args) => {
	const first = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
	const count = first < 0 ? args.length : first;
	const flags = (shell.options.has('xpg_echo') ? 'e' : '') + args.slice(0, count).join('');
	const text = args.slice(count).join(' ');
	const end = flags.includes('n') ? '' : '\n';
	if (!/e[^E]*$/.test(flags)) return shell.print(text + end);
	const [kept, stopped] = beforeStop(text);
	shell.print(unescape(kept, 'echo', shell.utf8) + (stopped ? '' : end));
};

/** Rounds a tie to the even digit, as C does and `toFixed` does not. */
function fixed(number: number, digits: number): string {
	const [, kept] = new RegExp(`^(\\d+\\.\\d{${digits}})50*$`).exec(number.toFixed(100)) ?? [];
	const tie = kept?.replace(/\.$/, '');
	return tie && /[02468]$/.test(tie) ? tie : number.toFixed(digits);
}

/** One run of `printf`, which uses its format again while arguments are left. */
class Formatter {
	output = '';
	status = 0;
	#at = 0;
	#stopped = false;

	constructor(
		readonly shell: Shell,
		readonly args: string[]
	) {}

	run(format: string): void {
		do {
			for (const [text, flags, width, precision, letter] of format.matchAll(DIRECTIVE)) {
				if (this.#stopped) return;
				if (letter === undefined) this.output += unescape(text, 'format', this.shell.utf8);
				else if (text === '%%') this.output += '%';
				else this.output += this.#field(flags, this.#size(width)!, this.#size(precision), letter);
				checkSize(this.output.length);
			}
		} while (this.#at > 0 && this.#at < this.args.length);
	}

	#next(): string {
		return this.args[this.#at++] ?? '';
	}

	#size(text: string | undefined): number | undefined {
		const size = text === undefined ? undefined : Number(text === '*' ? this.#integer() : text);
		checkSize(Math.abs(size ?? 0));
		return size;
	}

	#fail(message: string): void {
		this.shell.complain(`printf: ${message}`);
		this.status = 1;
	}

	#integer(): bigint {
		const text = this.#next();
		if (/^['"]/.test(text)) return BigInt(this.shell.decode(text).codePointAt(1) ?? 0);
		const [match = '', sign, digits = '0'] = INTEGER.exec(text) ?? [];
		if (match !== text) this.#fail(`${text}: invalid number`);
		return BigInt(digits.replace(/^0(?=\d)/, '0o')) * (sign === '-' ? -1n : 1n);
	}

	#field(flags: string, width: number, precision: number | undefined, letter: string): string {
		const left = flags.includes('-') || width < 0;
		width = Math.abs(width);
		if (precision! < 0) precision = undefined;
		const numeric = letter in RADIX || letter === 'f';
		const [sign, text] = numeric
			? this.#number(flags, precision, letter)
			: ['', this.#text(letter).slice(0, precision)];
		if (left) return (sign + text).padEnd(width);
		const zeros = numeric && flags.includes('0') && (precision === undefined || letter === 'f');
		return zeros ? sign + text.padStart(width - sign.length, '0') : (sign + text).padStart(width);
	}

	#text(letter: string): string {
		const text = this.#next();
		if (letter === 's') return text;
		if (letter === 'c') return text[0] ?? '\0';
		if (letter === 'q') return quote(text, 'backslash', this.shell.utf8);
		if (letter === 'b') {
			const [kept, stopped] = beforeStop(text);
			this.#stopped = stopped;
			return unescape(kept, 'argument', this.shell.utf8);
		}
		if (/[(aAeEFgGnQ]/.test(letter)) throw new Unsupported(`%${letter}`);
		this.#fail(`\`${letter}': invalid format character`);
		this.#stopped = true;
		return '';
	}

	#number(
		flags: string,
		precision: number | undefined,
		letter: string
	): [sign: string, digits: string] {
		if (flags.includes("'")) throw new Unsupported("%'");
		const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
		if (letter === 'f') {
			const text = this.#next();
			// Bash computes in long doubles, so digits past a double's would differ.
			const digits = Math.abs(+text).toFixed(0).length + (precision ?? 6);
			if (!/^[-+]?\d*\.?\d*$/.test(text) || !(digits < 16) || isNaN(+text))
				throw new Unsupported(`%f for ${text}`);
			return [text[0] === '-' ? '-' : plus, fixed(Math.abs(+text), precision ?? 6)];
		}
		const signed = letter === 'd' || letter === 'i';
		const value = signed ? this.#integer() : BigInt.asUintN(64, this.#integer());
		const digits = (value < 0n ? -value : value)
			.toString(RADIX[letter])
			.padStart(precision ?? 0, '0');
		const prefix = flags.includes('#') && value ? { o: '0', x: '0x', X: '0X' }[letter] : '';
		return [
			value < 0n ? '-' : signed ? plus : (prefix ?? ''),
			letter === 'X' ? digits.toUpperCase() : digits
		];
	}
}

/** What `printf` would print. */
export function formatArguments(shell: Shell, format: string, args: string[]): string {
	const formatter = new Formatter(shell, args);
	formatter.run(format);
	return formatter.output;
}

const printf: Handler = async (shell, args) => {
	const name = args[0] === '-v' ? args[1] : /^-v(.+)/.exec(args[0])?.[1];
	const rest = args.slice(name === undefined ? 0 : args[0] === '-v' ? 2 : 1);
	if (rest[0] === '--') rest.shift();
	else if (/^-./.test(rest[0])) throw new Failure(`${rest[0].slice(0, 2)}: invalid option`, 2);
	if (rest.length === 0) throw new Failure('usage: printf [-v var] format [arguments]', 2);
	const target = name === undefined ? undefined : await expandReference(shell, name);
	if (name !== undefined && !target) throw new Failure(`\`${name}': not a valid identifier`, 2);
	const formatter = new Formatter(shell, rest.slice(1));
	formatter.run(rest[0]);
	if (target) assign(shell, target, formatter.output.split('\0')[0]);
	else shell.print(formatter.output);
	return formatter.status;
};

export const PRINTING: Handlers = { echo, printf };
