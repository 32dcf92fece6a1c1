// Compiles awk's expressions to closures. Whatever is not known here is unsupported.
import { checkSize } from '../../limits';
import { Cursor } from '../../shell/cursor';
import { unescape } from '../../shell/escapes';
import { longestMatch, matchesIn } from '../../shell/regex';
import { Unsupported } from '../../shell/signals';
import {
	ascii,
	isNumeric,
	number,
	regex,
	split,
	text,
	truth,
	type Awk,
	type Value
} from './machine';

export interface Expression {
	get(): Value;
	/** Of what can be assigned to: finds the place, and gives its reader and writer. */
	place?(): [() => Value, (value: Value) => void];
	/** Of a plain name, which may be an array's. */
	name?: string;
	literal?: RegExp;
}

const RESERVED =
	/^(BEGIN|END|if|else|while|for|do|in|break|continue|next|nextfile|exit|delete|printf?|return|func|function|getline|s?rand|systime|ARG[CV]|CONVFMT|OFMT|SUBSEP|IGNORECASE|PROCINFO|FPAT|RT)$/;

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
	'+': (a, b) => a + b,
	'-': (a, b) => a - b,
	'*': (a, b) => a * b,
	'/': (a, b) => a / b,
	'%': (a, b) => a % b
};

export function awkString(written: string): string {
	if (/\\[^"\\/abfnrtv0-7]/.test(written.replaceAll('\\\\', '')))
		throw new Unsupported(`"${written}"`);
	return unescape(
		written.replace(/\\[\\/]/g, (pair) => pair.replace('\\/', '/')),
		'format'
	);
}

const patternOf = ({ literal, get }: Expression): RegExp => literal ?? regex(text(get()));
const placed = (place: Required<Expression>['place']): Expression => ({
	place,
	get: () => place()[0]()
});

function compare(operator: string, left: Value, right: Value): number {
	const [a, b] = [left, right].map<number | string>(
		isNumeric(left) && isNumeric(right) ? number : text
	);
	return +(a < b ? ['<', '<=', '!='] : a > b ? ['>', '>=', '!='] : ['==', '<=', '>=']).includes(
		operator
	);
}

export class ExpressionReader extends Cursor {
	/** Set in the arguments of `print`, where `>` would redirect. */
	protected printing = false;

	constructor(
		source: string,
		readonly awk: Awk
	) {
		super(source);
	}

	override fail(): never {
		throw new Unsupported('this program');
	}

	protected token(wanted: string | RegExp): string | undefined {
		this.skipBlanks();
		return this.take(wanted);
	}

	protected need(wanted: string | RegExp): string {
		return this.token(wanted) ?? this.fail();
	}

	protected list(): Expression[] {
		const items = [this.expression()];
		while (this.token(/,\s*/y)) items.push(this.expression());
		return items;
	}

	protected bracketed<T>(read: () => T, closer: string): T {
		const { printing } = this;
		this.printing = false;
		const inner = read();
		this.need(closer);
		this.printing = printing;
		return inner;
	}

	protected expression(): Expression {
		return this.nested((): Expression => {
			const left = this.#logical('||');
			if (this.token('?')) {
				const [yes, , no] = [this.expression(), this.need(':'), this.expression()];
				return { get: () => (truth(left.get()) ? yes : no).get() };
			}
			const operator = this.token(/[-+*/%]?=(?!=)/y);
			if (!operator) return left;
			const [place, right] = [left.place ?? this.fail(), this.expression()];
			const get = (): Value => {
				const [given, [read, write]] = [right.get(), place()];
				const value =
					operator === '=' ? given : ARITHMETIC[operator[0]](number(read()), number(given));
				return (write(value), value);
			};
			return { get };
		});
	}

	#logical(operator: '||' | '&&'): Expression {
		const operand = () => (operator === '||' ? this.#logical('&&') : this.#relation());
		const terms = [operand()];
		while (this.token(operator)) terms.push((this.take(/\s*/y), operand()));
		const join = operator === '||' ? 'some' : 'every';
		return terms.length > 1 ? { get: () => +terms[join]((term) => truth(term.get())) } : terms[0];
	}

	#relation(): Expression {
		const left = this.#concatenation();
		if (this.token(/in\b/y)) {
			const name = this.need(/\w+/y);
			return { get: () => +this.awk.array(name).has(text(left.get())) };
		}
		const operator = this.token(this.printing ? /!?~|[<=!]=|</y : /!?~|[<>=!]=|[<>]/y);
		if (!operator) return left;
		const right = this.#concatenation();
		if (!operator.endsWith('~')) return { get: () => compare(operator, left.get(), right.get()) };
		return { get: () => +(text(left.get()).search(patternOf(right)) >= 0 === (operator === '~')) };
	}

	#concatenation(): Expression {
		const parts = [this.#arithmetic(true)];
		while ((this.skipBlanks(), this.sees(/(?!in\b)[\w$"(]/y))) parts.push(this.#arithmetic(true));
		const get = (): string => {
			const joined = parts.map((part) => text(part.get())).join('');
			return (checkSize(joined.length), joined);
		};
		return parts.length > 1 ? { get } : parts[0];
	}

	#arithmetic(sum: boolean): Expression {
		const operand = () => (sum ? this.#arithmetic(false) : this.#unary());
		let result = operand();
		for (let operator; (operator = this.token(sum ? /[-+](?!=)/y : /[*/%](?!=)/y));) {
			const [apply, left, right] = [ARITHMETIC[operator], result, operand()];
			result = { get: () => apply(number(left.get()), number(right.get())) };
		}
		return result;
	}

	#unary(): Expression {
		const sign = this.token(/\+\+|--|[-+!]/y);
		const operand = this.nested(() => (sign ? this.#unary() : this.#primary()));
		if (sign === '!') return { get: () => +!truth(operand.get()) };
		if (sign?.length === 1) return { get: () => ARITHMETIC[sign](0, number(operand.get())) };
		const step = sign ?? (operand.place && this.token(/\+\+|--/y));
		if (!step) return operand;
		const place = operand.place ?? this.fail();
		const get = (): number => {
			const [read, write] = place();
			const [old, next] = [number(read()), ARITHMETIC[step[0]](number(read()), 1)];
			return (write(next), sign ? next : old);
		};
		return { get };
	}

	#field(at: () => number): Expression {
		return placed(() => {
			const index = at();
			return [() => this.awk.field(index), (value) => this.awk.setField(index, value)];
		});
	}

	#primary(): Expression {
		const { awk } = this;
		if (this.token('(')) return { get: this.bracketed(() => this.expression(), ')').get };
		if (this.take('$')) {
			const at = this.nested(() => this.#primary());
			return this.#field(() => number(at.get()));
		}
		const token = this.need(
			/"(\\.|[^"\\\n])*"|\/(\\.|[^/\\\n])+\/|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?(?!\w)|[A-Za-z_]\w*/y
		);
		if (token[0] === '/') {
			const literal = regex(token.slice(1, -1));
			return { literal, get: () => +(text(awk.field(0)).search(literal) >= 0) };
		}
		if (!/^[A-Za-z_]/.test(token)) {
			const value = token[0] === '"' ? awkString(token.slice(1, -1)) : Number(token);
			return { get: () => value };
		}
		if (RESERVED.test(token)) this.fail();
		const isBuiltin = /^(length|substr|index|split|g?sub|match|sprintf|to(upper|lower)|int)$/.test(
			token
		);
		if (isBuiltin ? this.token('(') : this.take('(')) {
			return {
				get: this.#call(token, this.token(')') ? [] : this.bracketed(() => this.list(), ')'))
			};
		}
		if (isBuiltin) return { get: this.#call(token, []) };
		if (!this.take('[')) {
			return {
				name: token,
				...placed(() => [() => awk.get(token), (value) => awk.set(token, value)])
			};
		}
		const index = this.bracketed(() => this.expression(), ']');
		return placed(() => {
			const [array, key] = [awk.array(token), text(index.get())];
			if (!array.has(key)) array.set(key, undefined);
			return [() => array.get(key), (value) => array.set(key, value)];
		});
	}

	#call(name: string, args: Expression[]): () => Value {
		const { awk } = this;
		const record = this.#field(() => 0);
		const [first, second, third] = args;
		if (name === 'length') return () => ascii((first ?? record).get()).length;
		if (!first) this.fail();
		if (name === 'int') return () => Math.trunc(number(first.get()));
		if (name === 'toupper') return () => ascii(first.get()).toUpperCase();
		if (name === 'tolower') return () => ascii(first.get()).toLowerCase();
		if (name === 'sprintf') return () => awk.format(args.map((arg) => arg.get()));
		if (!second) this.fail();
		if (name === 'index') return () => ascii(first.get()).indexOf(text(second.get())) + 1;
		if (name === 'substr') {
			return () => {
				const [whole, from] = [ascii(first.get()), number(second.get())];
				const length = third ? number(third.get()) : whole.length;
				if (from < 1 || from % 1 || length % 1) throw new Unsupported(`substr from ${from}`);
				return whole.slice(from - 1, from - 1 + Math.max(0, length));
			};
		}
		if (name === 'match' && !third) {
			return () => {
				const match = longestMatch(patternOf(second), ascii(first.get()));
				awk.set('RLENGTH', match ? match[0].length : -1);
				awk.set('RSTART', match ? match.index + 1 : 0);
				return awk.get('RSTART');
			};
		}
		if (name === 'split' && second.name) {
			return () => {
				const pieces = split(
					text(first.get()),
					third?.literal ?? text(third ? third.get() : awk.get('FS'))
				);
				const array = awk.array(second.name!);
				array.clear();
				pieces.forEach((input, i) => array.set(String(i + 1), { input }));
				return pieces.length;
			};
		}
		const { place } = third ?? record;
		if (!/^g?sub$/.test(name) || !place) this.fail();
		return () => {
			const [[read, write], template] = [place(), text(second.get())];
			const old = text(read());
			if (template.includes('\\\\')) throw new Unsupported('\\\\ in a replacement');
			let [result, copied, count] = ['', 0, 0];
			for (const { 0: match, index } of matchesIn(patternOf(first), old)) {
				result +=
					old.slice(copied, index) + template.replace(/\\?&/g, (it) => (it === '&' ? match : '&'));
				checkSize(result.length);
				copied = index + match.length;
				if (++count && name === 'sub') break;
			}
			if (count > 0) write(result + old.slice(copied));
			return count;
		};
	}
}
