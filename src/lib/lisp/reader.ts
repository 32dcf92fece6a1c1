import { CHARACTER_BITS, META, readCharacter } from './escapes';
import { isNumeral, MAX_DIGITS, parseNumeral, parseRadix } from './numerals';
import {
	BACKQUOTE,
	COMMA,
	Cons,
	FUNCTION,
	intern,
	itemsOf,
	LispRecord,
	list,
	QUOTE,
	SPLICE,
	Sym,
	symbolOf,
	type Form,
	type Span,
	type Value
} from './values';

/** Lists, vectors and quote marks inside one another. */
export const MAX_NESTING = 400;

const TOKEN = /[^\0- \xa0"';()[\]#`,\\]*/y;
const STRING_RUN = /[^"\\]*/y;
const NUMBERED = /(\d{1,9})([rR=#])/y;
const RADIXES: Record<string, number> = { x: 16, o: 8, b: 2 };
const ENDS_CHARACTER = /[\0- \xa0"';()[\]#?`,.]/;
const ENDS_DOT = /[\0- \xa0"';([#?`,]/;

/** Text that is not Lisp. The message does not repeat the place. */
export class ReadError extends Error {
	override name = 'ReadError';

	constructor(
		message: string,
		readonly span: Span
	) {
		super(message);
	}
}

export interface ReadOptions {
	/** Goes into every span. */
	file?: string;
	/** The offset to start at. Spans count from the start of the text all the same. */
	from?: number;
}

/** Reads the forms of a text one by one, as Emacs's `read` does. Nothing is evaluated. */
export class Reader {
	/** The offset of the next character. */
	offset: number;
	readonly #text: string;
	readonly #file: string;
	readonly #labels = new Map<string, Value>();
	#line = 1;
	#lineEnd: number;

	constructor(text: string, { file = '', from = 0 }: ReadOptions = {}) {
		this.#text = text;
		this.#file = file;
		this.offset = from;
		this.#lineEnd = text.indexOf('\n');
	}

	/** The next form, or undefined at the end. Throws a ReadError. */
	next(): Form | undefined {
		this.#labels.clear();
		if (this.#peek() === undefined) return undefined;
		const span = this.#open();
		return { value: this.#value(span, 0), span };
	}

	/** Skips blanks and comments. */
	#peek(): string | undefined {
		const text = this.#text;
		for (;;) {
			const code = text.charCodeAt(this.offset);
			if (code <= 32 || code === 0xa0 || (code === 0xfeff && this.offset === 0)) this.offset++;
			else if (code === 59 || (code === 35 && text[this.offset + 1] === '!'))
				this.offset = text.indexOf('\n', this.offset) + 1 || text.length;
			else return text[this.offset];
		}
	}

	/** A span of the next character, which grows as its form is read. */
	#open(): Span {
		while (this.#lineEnd >= 0 && this.#lineEnd < this.offset) {
			this.#line++;
			this.#lineEnd = this.#text.indexOf('\n', this.#lineEnd + 1);
		}
		const to = Math.min(this.offset + 1, this.#text.length);
		return { file: this.#file, from: this.offset, to, line: this.#line };
	}

	#value(span: Span, depth: number): Value {
		if (depth > MAX_NESTING)
			throw new ReadError(`Forms are nested more than ${MAX_NESTING} deep.`, span);
		const value = this.#dispatch(span, depth + 1);
		span.to = this.offset;
		if (value instanceof Cons) value.span ??= span;
		return value;
	}

	/** The form that must follow a prefix or a dot, as a list of one. */
	#operand(owner: Span, depth: number): Cons {
		const next = this.#peek();
		if (next === undefined || next === ')' || next === ']')
			throw new ReadError(`A form must follow "${this.#text[owner.from]}".`, owner);
		const span = this.#open();
		return new Cons(this.#value(span, depth), null, span);
	}

	#dispatch(span: Span, depth: number): Value {
		const char = this.#text[this.offset++];
		switch (char) {
			case '(':
				return this.#list(')', span, depth);
			case '[':
				return itemsOf(this.#list(']', span, depth));
			case ')':
			case ']':
				throw new ReadError(`This "${char}" closes nothing.`, span);
			case '"':
				return this.#string(span);
			case '?':
				return this.#character(span);
			case "'":
				return new Cons(QUOTE, this.#operand(span, depth));
			case '`':
				return new Cons(BACKQUOTE, this.#operand(span, depth));
			case ',': {
				const splices = this.#text[this.offset] === '@';
				if (splices) this.offset++;
				return new Cons(splices ? SPLICE : COMMA, this.#operand(span, depth));
			}
			case '#':
				return this.#sharp(span, depth);
		}
		this.offset--;
		if (this.#atDot()) throw new ReadError('A dot stands outside a pair.', span);
		const token = this.#token(span);
		const escaped = token.length < this.offset - span.from;
		if (escaped || !isNumeral(token)) return symbolOf(token);
		if (token.length > MAX_DIGITS)
			throw new ReadError(`A number has more than ${MAX_DIGITS} digits.`, span);
		return parseNumeral(token);
	}

	#atDot(): boolean {
		return this.#text[this.offset] === '.' && ENDS_DOT.test(this.#text[this.offset + 1] ?? ' ');
	}

	#list(close: string, opening: Span, depth: number): Value {
		const start = new Cons(null, null);
		for (let last = start, dotted = false; ;) {
			const next = this.#peek();
			if (next === undefined)
				throw new ReadError(`This "${close === ')' ? '(' : '['}" is never closed.`, opening);
			if (next === close) break;
			const span = this.#open();
			if (dotted) throw new ReadError('Only one form may follow a dot.', span);
			if (close === ')' && this.#atDot()) {
				this.offset++;
				last.cdr = this.#operand(span, depth).car;
				dotted = true;
			} else last = last.cdr = new Cons(this.#value(span, depth), null, span);
		}
		this.offset++;
		return start.cdr;
	}

	#run(pattern: RegExp): string {
		const from = this.offset;
		pattern.lastIndex = from;
		pattern.test(this.#text);
		this.offset = pattern.lastIndex;
		return this.#text.slice(from, this.offset);
	}

	#token(span: Span): string {
		let token = this.#run(TOKEN);
		while (this.#text[this.offset] === '\\') {
			if (this.offset + 1 === this.#text.length)
				throw new ReadError('The text ends in a backslash.', span);
			token += this.#text[this.offset + 1];
			this.offset += 2;
			token += this.#run(TOKEN);
		}
		return token;
	}

	#string(span: Span): string {
		const text = this.#text;
		let result = this.#stringRun();
		while (text[this.offset] !== '"') {
			if (this.offset + 1 >= text.length) throw new ReadError('This string is never closed.', span);
			result += this.#stringEscape() + this.#stringRun();
		}
		this.offset++;
		return result;
	}

	/** Emacs has turned CRLF into LF before it reads. */
	#stringRun(): string {
		return this.#run(STRING_RUN).replaceAll('\r\n', '\n');
	}

	#stringEscape(): string {
		const text = this.#text;
		const next = text[this.offset + 1];
		const crlf = next === '\r' && text[this.offset + 2] === '\n';
		if (crlf || next === '\n' || next === ' ' || next === 's') {
			this.offset += crlf ? 3 : 2;
			return next === 's' ? ' ' : '';
		}
		const escape = readCharacter(text, this.offset);
		if (!escape) throw new ReadError('This escape is not valid in a string.', this.#open());
		this.offset = escape[1];
		const code = (escape[0] & CHARACTER_BITS) | (escape[0] & META ? 0x80 : 0);
		return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
	}

	#character(span: Span): number {
		const character = readCharacter(this.#text, this.offset);
		const isBlank = /[ \t]/.test(this.#text[this.offset] ?? '');
		if (!character || !(isBlank || ENDS_CHARACTER.test(this.#text[character[1]] ?? ' ')))
			throw new ReadError('"?" must be followed by one character.', span);
		this.offset = character[1];
		return character[0];
	}

	#sharp(span: Span, depth: number): Value {
		NUMBERED.lastIndex = this.offset;
		const numbered = NUMBERED.exec(this.#text);
		if (numbered) {
			this.offset = NUMBERED.lastIndex;
			return this.#numbered(numbered[1], numbered[2], span, depth);
		}
		const char = this.#text[this.offset++] ?? '';
		if (char.toLowerCase() in RADIXES) return this.#radix(RADIXES[char.toLowerCase()], span);
		switch (char) {
			case "'":
				return new Cons(FUNCTION, this.#operand(span, depth));
			case '#':
				return intern('');
			case ':':
				return new Sym(this.#token(span));
			case '_':
				return symbolOf(this.#token(span));
			case '$':
				return this.#file;
			case '(': {
				const [text] = itemsOf(this.#list(')', span, depth));
				if (typeof text === 'string') return text;
				break;
			}
			case '[':
				return new Cons(intern('make-byte-code'), this.#list(']', span, depth));
			case '&': {
				const length = this.#operand(span, depth).car;
				return new LispRecord([
					intern('bool-vector'),
					list(length, this.#operand(span, depth).car)
				]);
			}
			case 's':
				if (this.#text[this.offset++] === '(')
					return new LispRecord(itemsOf(this.#list(')', span, depth)));
		}
		throw new ReadError(`"#${char}" is not valid here.`, span);
	}

	#numbered(number: string, mark: string, span: Span, depth: number): Value {
		if (mark === '=') this.#labels.set(number, this.#operand(span, depth).car);
		else if (mark !== '#') return this.#radix(Number(number), span);
		const value = this.#labels.get(number);
		if (value !== undefined) return value;
		throw new ReadError(`#${number}# is undefined, or makes a circular structure.`, span);
	}

	#radix(radix: number, span: Span): Value {
		const value = parseRadix(this.#token(span), radix);
		if (value === undefined) throw new ReadError(`This is no integer in base ${radix}.`, span);
		return value;
	}
}

/** The first form. Throws a ReadError, also when there is none. What follows is not looked at. */
export function readOne(text: string, options: ReadOptions = {}): Form {
	const form = new Reader(text, options).next();
	if (form) return form;
	const span = { file: options.file ?? '', from: 0, to: text.length, line: 1 };
	throw new ReadError('There is no form to read.', span);
}

/** All forms up to the end, or up to the first error. */
export function readAll(text: string, options?: ReadOptions): { forms: Form[]; error?: ReadError } {
	const reader = new Reader(text, options);
	const forms: Form[] = [];
	try {
		for (let form; (form = reader.next());) forms.push(form);
		return { forms };
	} catch (error) {
		if (error instanceof ReadError) return { forms, error };
		throw error;
	}
}
