import { checkSize } from '../limits';
import { linesOf } from '../shell/bytes';
import type { Handler } from '../shell/machine';
import { parseOptions } from '../shell/options';
import { openToWrite } from '../shell/redirect';
import { matchesIn } from '../shell/regex';
import type { Shell } from '../shell/shell';
import { Unsupported } from '../shell/signals';
import { forEachInput } from './inputs';
import { parseSed, withControls, type Address, type Instruction } from './sed-script';

function replacement(template: string, match: RegExpExecArray): string {
	let [result, lasting, once] = ['', '', ''];
	const cased = (text: string, letter: string): string =>
		/u/i.test(letter) ? text.toUpperCase() : /l/i.test(letter) ? text.toLowerCase() : text;
	for (const [piece] of template.matchAll(/\\x[\da-fA-F]{1,2}|\\?[^]/gu)) {
		const group = piece === '&' ? 0 : /^\\\d/.test(piece) ? +piece[1] : undefined;
		if (group! >= match.length || /^\\[cdo]/.test(piece)) throw new Unsupported(piece);
		if (/^\\[ULE]/.test(piece)) lasting = piece[1];
		else if (/^\\[ul]/.test(piece)) once = piece[1];
		else {
			const plain = withControls(piece).replace(/^\\(?=[^])/, '');
			const text = cased(group === undefined ? plain : (match[group] ?? ''), lasting);
			result += cased(text.slice(0, 1), once) + text.slice(1);
			if (text) once = '';
		}
	}
	return result;
}

/** The text after `s`, or undefined if nothing was replaced. */
function substitute(space: string, { pattern, text, flags }: Instruction): string | undefined {
	let [result, copied, count] = ['', 0, 0];
	const first = Number(/\d+/.exec(flags)?.[0] ?? 1);
	for (const match of matchesIn(pattern!, space)) {
		if (++count < first) continue;
		checkSize((result += space.slice(copied, match.index) + replacement(text, match)).length);
		copied = match.index + match[0].length;
		if (!flags.includes('g')) break;
	}
	return count < first ? undefined : result + space.slice(copied);
}

function transliterate(space: string, { flags, text }: Instruction): string {
	const [from, to] = [flags, text].map((set) => [...withControls(set).replaceAll('\\\\', '\\')]);
	if (from.length !== to.length) throw new Unsupported('y with sets of two lengths');
	return Array.from(space, (char) => to[from.indexOf(char)] ?? char).join('');
}

/** One pass of a program over a text. */
class Editor {
	output = '';
	/** Set by `q`. */
	status?: number;
	#space = '';
	#hold = '';
	#after = '';
	#line = 0;
	#replaced = false;
	readonly #lines: string[];
	readonly #inRange = new Set<Instruction>();

	constructor(
		readonly shell: Shell,
		readonly program: Instruction[],
		readonly input: string,
		readonly quiet: boolean
	) {
		this.#lines = linesOf(input).map((line) => shell.decode(line));
		while (this.status === undefined && !this.#atEnd) {
			[this.#space, this.#replaced] = [this.#read(), false];
			if (this.#cycle() && !quiet) this.#print(this.#space);
			this.#flush();
		}
	}

	get #atEnd(): boolean {
		return this.#line >= this.#lines.length;
	}

	#read(): string {
		return this.#lines[this.#line++];
	}

	#write(text: string): void {
		if (text && this.output && !this.output.endsWith('\n')) this.output += '\n';
		checkSize((this.output += this.shell.encode(text)).length);
	}

	/** A last line without a line end is printed without one. */
	#print(text: string): void {
		this.#write(this.#atEnd && !this.input.endsWith('\n') ? text : `${text}\n`);
	}

	#flush(): void {
		this.#write(this.#after);
		this.#after = '';
	}

	#matches(address: Address): boolean {
		if (address instanceof RegExp) return this.#space.search(address) >= 0;
		return address === '$' ? this.#atEnd : address === this.#line;
	}

	#selects(instruction: Instruction): boolean {
		const { from, to } = instruction;
		if (!from || !to) return !from || this.#matches(from);
		const inside = this.#inRange.delete(instruction);
		const numbered = typeof to === 'number';
		if (!(inside && !(numbered && this.#line > to)) && !this.#matches(from)) return false;
		const ends = numbered ? this.#line >= to : (inside || to === '$') && this.#matches(to);
		if (!ends) this.#inRange.add(instruction);
		return true;
	}

	/** Runs the program on the present line, and tells whether that is then printed. */
	#cycle(): boolean {
		for (let at = 0; at < this.program.length; at++) {
			this.shell.machine.tick();
			const instruction = this.program[at];
			const { letter, text, target } = instruction;
			if (this.#selects(instruction) === instruction.negated) {
				if (letter === '{') at = target!;
			} else if ('btT'.includes(letter)) {
				if (letter === 'b' || this.#replaced === (letter === 't')) at = target!;
				if (letter !== 'b') this.#replaced = false;
			} else if (letter === 'q' || letter === 'Q') {
				this.status = Number(text);
				return letter === 'q';
			} else if (letter === 'D' && this.#space.includes('\n')) {
				[this.#space, at] = [this.#space.slice(this.#space.indexOf('\n') + 1), -1];
			} else if ('cdD'.includes(letter)) {
				if (!this.#inRange.has(instruction)) this.#write(text);
				return false;
			} else if ('nN'.includes(letter) && this.#atEnd) break;
			else this.#edit(instruction);
		}
		return true;
	}

	#edit(instruction: Instruction): void {
		const { letter, text, flags } = instruction;
		const [space, hold] = [this.#space, this.#hold];
		if (letter === 's') {
			const changed = substitute(space, instruction);
			if (changed === undefined) return;
			[this.#space, this.#replaced] = [changed, true];
			if (flags.includes('p')) this.#print(changed);
		} else if (letter === 'n' || letter === 'N') {
			if (letter === 'n' && !this.quiet) this.#print(space);
			this.#flush();
			this.#space = (letter === 'N' ? `${space}\n` : '') + this.#read();
		} else if (letter === 'y') this.#space = transliterate(space, instruction);
		else if (letter === 'p') this.#print(space);
		else if (letter === 'P') this.#write(`${space.split('\n')[0]}\n`);
		else if (letter === '=') this.#write(`${this.#line}\n`);
		else if (letter === 'i') this.#write(text);
		else if (letter === 'a') this.#after += text;
		else if (letter === 'x') [this.#space, this.#hold] = [hold, space];
		else if ('gG'.includes(letter)) this.#space = letter === 'g' ? hold : `${space}\n${hold}`;
		else if ('hH'.includes(letter)) this.#hold = letter === 'h' ? space : `${hold}\n${space}`;
		checkSize(this.#space.length + this.#hold.length);
	}
}

export const sed: Handler = async (shell, args) => {
	const long = { 'regexp-extended': 'E', expression: 'e', quiet: 'n', silent: 'n' };
	const suffixed = args.find((arg) => /^-[nEr]*i./.test(arg));
	if (suffixed) throw new Unsupported(suffixed);
	const { has, values, operands } = parseOptions(args, 'nErie:', long);
	const script = (has('e') ? values('e') : operands.splice(0, 1)).join('\n');
	const program = parseSed(shell.decode(script), has('Er'));
	const edit = (input: string): Editor => new Editor(shell, program, input, has('n'));
	let input = '';
	const failed = await forEachInput(shell, 'sed', operands, async (text, path) => {
		if (has('i')) (await openToWrite(shell, path)).write(edit(text).output);
		else input += input === '' || input.endsWith('\n') ? text : `\n${text}`;
	});
	const { output, status } = edit(input);
	shell.print(output);
	return status || 2 * failed;
};
