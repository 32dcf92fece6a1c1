// Reads lists, pipelines and simple commands, one line at a time as bash does: a syntax error
// stops a script only when the lines before it have run.
import { compound, keyword } from './compound';
import type { Assignment, Element, Node, Part, Redirect, Simple, Word } from './syntax';
import { WordReader } from './words';

const CLOSER = /\)|;[;&]|(?:then|elif|else|fi|do|done|esac|\})(?=[ \t\n;&|()<>]|$)/y;
const REDIRECT = /(\d+|\{[A-Za-z_]\w*\})?(<<<|<<-?|<[&>]|>[>&|]|[<>](?!\())|()(&>>?)/y;
const ASSIGNED_NAME = /[A-Za-z_]\w*(?=\+?=|\[[^\n]*\]\+?=)/y;
const TAKES_LISTS = /^(declare|typeset|local|export|readonly|eval|let)$/;
const FUNCTION_PARENS = /[ \t]*\([ \t]*\)/y;
const [NOT, TIME] = ['!', 'time(?: -p)?'].map(keyword);

const literal = (text: string): Word => ({
	raw: text,
	parts: [{ type: 'text', text, quoted: true }],
	braces: []
});

export class Parser extends WordReader {
	/** Here-documents whose bodies start on the next line. */
	#waiting: Redirect[] = [];

	/** The next complete command, or undefined at the end. */
	next(): Node | undefined {
		this.skipLines();
		if (this.ended) return undefined;
		const [line, items] = [this.line, [] as Node[]];
		do {
			if (!this.#item(items) && !this.sees(/\n|$/y)) this.unexpected();
			this.skipBlanks();
		} while (!this.ended && !this.take('\n'));
		this.#readHeredocs();
		return { type: 'list', items, line };
	}

	/** Commands up to a closing word or bracket, which stays unread. */
	list(mayBeEmpty = false): Node {
		const [line, items] = [this.line, [] as Node[]];
		for (this.skipLines(); !this.ended && !this.sees(CLOSER); this.skipLines()) {
			if (!this.nested(() => this.#item(items)) && !this.sees(/\n/y)) break;
		}
		if (items.length === 0 && !mayBeEmpty) this.unexpected(line);
		return { type: 'list', items, line };
	}

	skipLines(): void {
		for (this.skipBlanks(); this.take('\n'); this.skipBlanks()) this.#readHeredocs();
	}

	/** Reads a word that must be there. */
	requireWord(stops?: string, pair?: string): Word {
		this.skipBlanks();
		const word = this.word(stops, pair);
		return word.raw === '' ? this.unexpected() : word;
	}

	/** Reads on after the `(` of an array. */
	elements(): Element[] {
		const [line, elements] = [this.line, [] as Element[]];
		for (this.skipLines(); !this.take(')'); this.skipLines()) {
			if (this.ended) this.unclosed(')', line);
			const keyed = this.sees(/\[/y) && this.#assigned();
			elements.push(keyed || { value: this.requireWord() });
		}
		return elements;
	}

	/** The body of a function, with any redirections after it. */
	definition(name: string, line: number): Node {
		this.take(FUNCTION_PARENS);
		this.skipLines();
		const from = this.at;
		const body = this.#compound() ?? this.unexpected(line);
		return { type: 'function', name, body, text: this.text.slice(from, this.at), line };
	}

	protected substitution(): Node {
		const [line, waiting] = [this.line, this.#waiting];
		this.#waiting = [];
		const body = this.list(true);
		if (this.ended) this.unclosed(')', line);
		if (!this.take(')')) this.unexpected();
		this.#waiting.unshift(...waiting);
		return body;
	}

	/** Adds one `a && b || c` to `items`, and tells whether a `;` or `&` ended it. */
	#item(items: Node[]): boolean {
		const first = this.#pipeline();
		const rest: [string, Node][] = [];
		for (let operator; (operator = this.take(/&&|\|\|/y));) {
			this.skipLines();
			rest.push([operator, this.#pipeline()]);
		}
		const { line } = first;
		const body: Node = rest.length > 0 ? { type: 'chain', first, rest, line } : first;
		const end = this.take(/&|;(?![;&])/y);
		items.push(end === '&' ? { type: 'background', body, line } : body);
		return end !== undefined;
	}

	#pipeline(): Node {
		this.skipBlanks();
		const line = this.line;
		if (this.take(NOT)) return { type: 'not', body: this.nested(() => this.#pipeline()), line };
		if (this.take(TIME)) return this.nested(() => this.#pipeline());
		const commands = [this.#command()];
		for (let pipe; (pipe = this.take(/\|&|\|(?!\|)/y));) {
			if (pipe === '|&') {
				const redirects = [{ operator: '>&', descriptor: '2', target: literal('1') }];
				commands.push({ type: 'redirected', body: commands.pop()!, redirects, line });
			}
			this.skipLines();
			commands.push(this.#command());
		}
		return commands.length > 1 ? { type: 'pipeline', commands, line } : commands[0];
	}

	#command(): Node {
		if (this.sees(CLOSER) || this.sees(/(?:in|\]\])(?=\s|$)/y)) this.unexpected();
		return this.#compound() ?? this.#simple();
	}

	#compound(): Node | undefined {
		const body = this.nested(() => compound(this));
		if (!body) return undefined;
		const redirects: Redirect[] = [];
		do this.skipBlanks();
		while (this.#redirect(redirects));
		return redirects.length > 0 ? { type: 'redirected', body, redirects, line: body.line } : body;
	}

	#simple(): Node {
		const [from, line] = [this.at, this.line];
		const command: Simple = { type: 'simple', assignments: [], words: [], redirects: [] };
		const { assignments, words, redirects } = command;
		for (; ; this.skipBlanks()) {
			if (this.#redirect(redirects) || (words.length === 0 && this.#assignment(assignments)))
				continue;
			const start = this.at;
			const word = this.word();
			if (word.raw === '') break;
			if (start === from && this.sees(FUNCTION_PARENS)) return this.definition(word.raw, line);
			if (TAKES_LISTS.test(words[0]?.raw) && /^\w+\+?=$/.test(word.raw) && this.take('(')) {
				word.list = this.elements();
				word.raw = this.text.slice(start, this.at);
			}
			words.push(word);
		}
		if (this.at === from) this.unexpected();
		return { ...command, line };
	}

	#assignment(assignments: Assignment[]): boolean {
		const from = this.at;
		const name = this.take(ASSIGNED_NAME);
		const element = name && this.#assigned();
		if (!element) {
			this.at = from;
			return false;
		}
		if (element.value.raw === '' && this.take('(')) {
			const start = this.at - 1;
			element.value.list = this.elements();
			// Text straight after the parenthesis makes the whole of it a plain string.
			if (this.word().raw) element.value = literal(this.text.slice(start, this.at));
		}
		assignments.push({ name, ...element });
		return true;
	}

	/** Reads `[index]+=value`, in which the index and the plus are optional. */
	#assigned(): Element | undefined {
		const from = this.at;
		const index = this.take('[') ? this.subscript() : undefined;
		const operator = this.take(/\+?=/y);
		if (operator) return { index, append: operator === '+=', value: this.word() };
		this.at = from;
	}

	#redirect(redirects: Redirect[]): boolean {
		const match = this.sees(REDIRECT);
		if (!match) return false;
		this.at += match[0].length;
		const operator = match[2] ?? match[4];
		if (this.ended) this.fail("syntax error near unexpected token `newline'");
		const redirect = { operator, descriptor: match[1], target: this.requireWord() };
		if (operator === '<<' || operator === '<<-') this.#waiting.push(redirect);
		redirects.push(redirect);
		return true;
	}

	#readHeredocs(): void {
		for (const redirect of this.#waiting.splice(0)) {
			const { raw } = redirect.target;
			const delimiter = raw.replace(/\\(.)|'([^']*)'|"([^"]*)"/g, '$1$2$3');
			const line = this.line;
			let body = '';
			while (!this.ended) {
				if (redirect.operator === '<<-') this.take(/\t+/y);
				if (this.text.startsWith(`${delimiter})`, this.at) && this.take(delimiter)) break;
				let text = this.take(/[^\n]*/y)!;
				while (this.take('\n') && raw === delimiter && /(?<!\\)(\\\\)*\\$/.test(text)) {
					text = text.slice(0, -1) + this.take(/[^\n]*/y);
				}
				if (text === delimiter) break;
				body += `${text}\n`;
			}
			redirect.target = literal(body);
			if (raw === delimiter) redirect.target.parts = heredocParts(body, line);
		}
	}
}

function heredocParts(body: string, line: number): Part[] {
	try {
		const parts = new Parser(body, line).parts({ quoting: 'heredoc', stops: '' });
		return [{ type: 'double', parts }];
	} catch {
		// Bash finds this out only when it expands the body.
		return [{ type: 'bad', raw: body }];
	}
}

/** Reads text as one word in which blanks and operators mean nothing. */
export function parseWord(text: string, line: number): Word {
	return new Parser(text, line).word('');
}
