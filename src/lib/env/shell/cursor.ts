import { MAX_NESTING } from '../limits';
import { ParseError } from './syntax';

const BLANKS = /(?:[ \t]+|\\\n)*(?:#[^\n]*)?/y;
const TOKEN = /;;&?|;&|&&|\|[|&]?|&>>?|<<[<-]?|[<>][&>|]?|[;&()\n]|[^\s;&|()<>]+|[^]/y;

/** A position in the text of a script. */
export class Cursor {
	at = 0;
	#counted = 0;
	#line: number;
	#depth = 0;

	constructor(
		readonly text: string,
		readonly firstLine = 1,
		/** Makes all of the text count as its first line. */
		readonly oneLine = false
	) {
		this.#line = firstLine;
	}

	get line(): number {
		if (this.oneLine) return this.firstLine;
		for (; this.#counted < this.at; this.#counted++) {
			if (this.text[this.#counted] === '\n') this.#line++;
		}
		while (this.#counted > this.at) if (this.text[--this.#counted] === '\n') this.#line--;
		return this.#line;
	}

	get ended(): boolean {
		return this.at >= this.text.length;
	}

	/** Matches a sticky pattern here, without moving. */
	sees(pattern: RegExp): RegExpExecArray | null {
		pattern.lastIndex = this.at;
		return pattern.exec(this.text);
	}

	/** Moves past a string or sticky pattern, and returns what it passed. */
	take(wanted: string | RegExp): string | undefined {
		const found = typeof wanted === 'string' ? wanted : this.sees(wanted)?.[0];
		if (found === undefined || !this.text.startsWith(found, this.at)) return undefined;
		this.at += found.length;
		return found;
	}

	/** Moves past blanks and a comment, but not past the end of the line. */
	skipBlanks(): void {
		this.take(BLANKS);
	}

	nested<T>(read: () => T): T {
		if (++this.#depth > MAX_NESTING) this.fail(`nested more than ${MAX_NESTING} deep`);
		const result = read();
		this.#depth--;
		return result;
	}

	fail(message: string, line = this.line): never {
		throw new ParseError(message, line);
	}

	unclosed(closer: string, line: number): never {
		this.fail(`unexpected EOF while looking for matching \`${closer}'`, line);
	}

	/** Fails on the token here. `opened` is the line of the command that it leaves unfinished. */
	unexpected(opened?: number): never {
		const token = this.sees(TOKEN)?.[0].replace('\n', 'newline');
		if (token === undefined) this.fail('syntax error: unexpected end of file', opened);
		this.fail(`syntax error near unexpected token \`${token}'`);
	}
}
