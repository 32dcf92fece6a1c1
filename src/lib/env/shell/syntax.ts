// The syntax tree of a bash script.

export type Part =
	| { type: 'text'; text: string; quoted: boolean }
	| { type: 'double'; parts: Part[] }
	| { type: 'arithmetic'; parts: Part[] }
	| { type: 'command'; body: Node }
	/** Bash parses the text only when it runs it. */
	| { type: 'backquote'; text: string; line: number }
	| { type: 'process'; body: Node; reads: boolean }
	/** A `${…}` that is an error only when it is expanded. */
	| { type: 'bad'; raw: string }
	| Parameter;

export interface Parameter {
	type: 'parameter';
	name: string;
	/** `#` for the length, `!` for indirection, names or keys. */
	prefix?: string;
	index?: Part[] | '@' | '*';
	operator?: string;
	first?: Part[];
	/** The replacement, or the length of a slice. */
	second?: Part[];
}

export interface Word {
	raw: string;
	parts: Part[];
	/** Offsets in `raw` of each unquoted `{`, `,` and `}`. */
	braces: number[];
	/** What follows `NAME=` in `declare NAME=(…)`. */
	list?: Element[];
}

export interface Element {
	index?: Part[];
	append?: boolean;
	value: Word;
}

export interface Assignment extends Element {
	name: string;
}

export interface Redirect {
	operator: string;
	/** A number, or the name in `{name}>file`. */
	descriptor?: string;
	/** The body, for a here-document. */
	target: Word;
}

export type Condition =
	| { type: '&&' | '||'; left: Condition; right: Condition }
	| { type: '!'; operand: Condition }
	| { type: 'unary'; operator: string; operand: Word }
	| { type: 'binary'; operator: string; left: Word; right: Word };

export interface Simple {
	type: 'simple';
	assignments: Assignment[];
	words: Word[];
	redirects: Redirect[];
}

export interface Branch {
	patterns: Word[];
	body: Node;
	end: string;
}

export type Command =
	| Simple
	| { type: 'list'; items: Node[] }
	| { type: 'chain'; first: Node; rest: [operator: string, command: Node][] }
	| { type: 'pipeline'; commands: Node[] }
	| { type: 'not' | 'background' | 'subshell'; body: Node }
	| { type: 'redirected'; body: Node; redirects: Redirect[] }
	| { type: 'if'; test: Node; then: Node; otherwise?: Node }
	| { type: 'while'; until: boolean; test: Node; body: Node }
	| { type: 'for'; name: string; words?: Word[]; body: Node }
	| { type: 'count'; start: Part[]; test: Part[]; step: Part[]; body: Node }
	| { type: 'case'; word: Word; branches: Branch[] }
	| { type: 'arithmetic'; parts: Part[] }
	| { type: 'condition'; condition: Condition }
	| { type: 'function'; name: string; body: Node; text: string }
	| { type: 'unsupported'; feature: string };

export type Node = Command & { line: number };

export class ParseError extends Error {
	constructor(
		message: string,
		readonly line: number
	) {
		super(message);
	}
}

export const isName = (text: string): boolean => /^[A-Za-z_]\w*$/.test(text);

export const UNARY_TEST = /^-[abcdefghknoprstuvwxzGLNORS]$/;
export const BINARY_TEST = /^(==?|!=|[<>]|-(eq|ne|lt|le|gt|ge|nt|ot|ef))$/;
