// Reads the commands that start with a reserved word or a bracket.
import type { Parser } from './parser';
import { BINARY_TEST, UNARY_TEST } from './syntax';
import type { Branch, Command, Condition, Node, Word } from './syntax';

/** A pattern for reserved words, which count only as whole words. */
export function keyword(words: string): RegExp {
	return new RegExp(`(?:${words})(?=[ \\t\\n;&|()<>]|$)`, 'y');
}

const OPENER = keyword('if|while|until|for|select|case|function|coproc|\\{|\\[\\[');
const [THEN, ELIF, ELSE, FI] = ['then', 'elif', 'else', 'fi'].map(keyword);
const [DO, DONE, IN, ESAC] = ['do', 'done', 'in', 'esac'].map(keyword);
const [OPEN, CLOSE, NOT, END_TEST] = ['\\{', '\\}', '!', '\\]\\]'].map(keyword);

/** The compound command that starts here, if any. */
export function compound(parser: Parser): Node | undefined {
	const line = parser.line;
	const parts = parser.arithmetic();
	if (parts) return { type: 'arithmetic', parts, line };
	const opener = parser.take('(') ?? parser.take(OPENER);
	return opener ? { ...rest(parser, opener, line), line } : undefined;
}

function rest(parser: Parser, opener: string, line: number): Command {
	switch (opener) {
		case '(':
			return { type: 'subshell', body: listUntil(parser, ')', line) };
		case '{':
			return listUntil(parser, CLOSE, line);
		case 'if':
			return conditional(parser, line);
		case 'while':
		case 'until': {
			const test = listUntil(parser, DO, line);
			return {
				type: 'while',
				until: opener === 'until',
				test,
				body: listUntil(parser, DONE, line)
			};
		}
		case 'for':
			return loop(parser, line);
		case 'select':
			loop(parser, line);
			return { type: 'unsupported', feature: 'select' };
		case 'coproc':
			parser.take(/[ \t]*(\w+[ \t]+(?=[{(]))?/y);
			if (!compound(parser)) parser.take(/[^\n;]*/y);
			return { type: 'unsupported', feature: 'coproc' };
		case 'case':
			return cases(parser, line);
		case 'function':
			return parser.definition(parser.requireWord().raw, line);
		default: {
			const condition = either(parser);
			expect(parser, END_TEST, line);
			return { type: 'condition', condition };
		}
	}
}

function expect(parser: Parser, token: string | RegExp, opened: number): void {
	parser.skipLines();
	if (!parser.take(token)) parser.unexpected(opened);
}

function listUntil(parser: Parser, closer: string | RegExp, opened: number): Node {
	const body = parser.list();
	expect(parser, closer, opened);
	return body;
}

function conditional(parser: Parser, line: number): Node {
	const node: Node = { type: 'if', test: listUntil(parser, THEN, line), then: parser.list(), line };
	if (parser.take(ELIF)) node.otherwise = parser.nested(() => conditional(parser, line));
	else if (parser.take(ELSE)) node.otherwise = listUntil(parser, FI, line);
	else expect(parser, FI, line);
	return node;
}

function loop(parser: Parser, line: number): Command {
	const body = (): Node => {
		parser.take(/[ \t]*;/y);
		parser.skipLines();
		if (parser.take(OPEN)) return listUntil(parser, CLOSE, line);
		expect(parser, DO, line);
		return listUntil(parser, DONE, line);
	};
	parser.skipBlanks();
	if (parser.take('((')) {
		const [start, test, step] = [';', ';', '))'].map((end) => {
			const parts = parser.parts({ quoting: 'inner', stops: end, pair: '()' });
			expect(parser, end, line);
			return parts;
		});
		return { type: 'count', start, test, step, body: body() };
	}
	const name = parser.requireWord().raw;
	parser.skipLines();
	if (!parser.take(IN)) return { type: 'for', name, body: body() };
	const words: Word[] = [];
	for (parser.skipBlanks(); !parser.sees(/[;\n]|$/y); parser.skipBlanks()) {
		words.push(parser.requireWord());
	}
	return { type: 'for', name, words, body: body() };
}

function cases(parser: Parser, line: number): Command {
	const word = parser.requireWord();
	const branches: Branch[] = [];
	expect(parser, IN, line);
	for (parser.skipLines(); !parser.take(ESAC); parser.skipLines()) {
		if (parser.ended) parser.unexpected(line);
		parser.take('(');
		const patterns = [parser.requireWord()];
		while (parser.take(/(?:[ \t]|\\\n)*\|/y)) patterns.push(parser.requireWord());
		if (!parser.take(/[ \t]*\)/y)) parser.unexpected(line);
		const body = parser.list(true);
		const end = parser.take(/;;&?|;&/y) ?? (parser.sees(ESAC) ? ';;' : parser.unexpected(line));
		branches.push({ patterns, body, end });
	}
	return { type: 'case', word, branches };
}

function either(parser: Parser): Condition {
	const left = both(parser);
	if (!parser.take('||')) return left;
	return { type: '||', left, right: parser.nested(() => either(parser)) };
}

function both(parser: Parser): Condition {
	const left = parser.nested(() => term(parser));
	parser.skipLines();
	if (!parser.take('&&')) return left;
	return { type: '&&', left, right: parser.nested(() => both(parser)) };
}

function term(parser: Parser): Condition {
	parser.skipLines();
	if (parser.take(NOT)) return { type: '!', operand: parser.nested(() => term(parser)) };
	if (parser.take('(')) {
		const inner = either(parser);
		expect(parser, ')', parser.line);
		return inner;
	}
	const left = operand(parser);
	if (UNARY_TEST.test(left.raw))
		return { type: 'unary', operator: left.raw, operand: operand(parser) };
	parser.skipBlanks();
	if (parser.sees(END_TEST) || parser.sees(/&&|\|\||\)/y)) {
		return { type: 'unary', operator: '-n', operand: left };
	}
	const operator = parser.take(/[<>]/y) ?? parser.word().raw;
	if (operator === '=~') {
		return { type: 'binary', operator, left, right: parser.requireWord(' \t\n;&)<>', '()') };
	}
	if (!BINARY_TEST.test(operator))
		parser.fail('syntax error: conditional binary operator expected');
	// Extended patterns are always on for the right side.
	const { extglob } = parser;
	parser.extglob = true;
	const right = operand(parser);
	parser.extglob = extglob;
	return { type: 'binary', operator, left, right };
}

function operand(parser: Parser): Word {
	parser.skipBlanks();
	return parser.sees(END_TEST) ? parser.unexpected() : parser.requireWord();
}
