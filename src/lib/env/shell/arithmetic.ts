// Shell arithmetic on 64-bit integers.
import { MAX_NESTING } from '../limits';
import { assign, lookup, type Target } from './assign';
import { unbound } from './parameter';
import type { Shell } from './shell';
import { Abort } from './signals';

const TOKEN = /\s*(\d[\w@#]*|[A-Za-z_]\w*|\*\*|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|[^]|$)/y;
const ASSIGNS = /^(<<|>>|[-+*/%&|^])?=$/;
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_';
/** Binary operators, loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %', '**'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((op) => [op, i])));

function power(base: bigint, exponent: bigint): bigint {
	let result = 1n;
	for (; exponent > 0n; exponent >>= 1n, base = BigInt.asIntN(64, base * base)) {
		if (exponent & 1n) result = BigInt.asIntN(64, result * base);
	}
	return result;
}

const OPERATIONS: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
	'||': (a, b) => a !== 0n || b !== 0n,
	'&&': (a, b) => a !== 0n && b !== 0n,
	'|': (a, b) => a | b,
	'^': (a, b) => a ^ b,
	'&': (a, b) => a & b,
	'==': (a, b) => a === b,
	'!=': (a, b) => a !== b,
	'<': (a, b) => a < b,
	'>': (a, b) => a > b,
	'<=': (a, b) => a <= b,
	'>=': (a, b) => a >= b,
	'<<': (a, b) => a << (b & 63n),
	'>>': (a, b) => a >> (b & 63n),
	'+': (a, b) => a + b,
	'-': (a, b) => a - b,
	'*': (a, b) => a * b,
	'/': (a, b) => a / b,
	'%': (a, b) => a % b,
	'**': power
};

/** Evaluates while it parses, as bash does, so effects before an error stay. */
class Expression {
	#at = 0;
	#token = '';
	/** Above 0 in a branch that is not taken. */
	#skipping = 0;

	constructor(
		readonly shell: Shell,
		readonly text: string,
		public depth: number
	) {}

	value(): bigint {
		this.#advance();
		const value = this.#token === '' ? 0n : this.#sequence();
		return this.#token === '' ? value : this.#fail('syntax error in expression');
	}

	#fail(reason: string): never {
		throw new Abort(`${this.text.trim()}: ${reason}`);
	}

	#advance(): string {
		const passed = this.#token;
		TOKEN.lastIndex = this.#at;
		this.#token = TOKEN.exec(this.text)![1];
		this.#at = TOKEN.lastIndex;
		return passed;
	}

	#take(token: string): boolean {
		return this.#token === token && this.#advance() !== '';
	}

	#nested(read: () => bigint, skip = false): bigint {
		if (++this.depth > MAX_NESTING) this.#fail('expression recursion level exceeded');
		this.#skipping += +skip;
		const value = read();
		this.#skipping -= +skip;
		this.depth--;
		return value;
	}

	#sequence(): bigint {
		let value = this.#assignment();
		while (this.#take(',')) value = this.#assignment();
		return value;
	}

	#assignment(): bigint {
		const [at, token] = [this.#at, this.#token];
		const target = this.#target();
		if (target && ASSIGNS.test(this.#token)) {
			const operator = this.#advance().slice(0, -1);
			const old = operator ? this.#read(target) : 0n;
			const value = this.#nested(() => this.#assignment());
			return this.#write(target, operator ? this.#apply(operator, old, value) : value);
		}
		[this.#at, this.#token] = [at, token];
		return this.#conditional();
	}

	#conditional(): bigint {
		const test = this.#binary(0);
		if (!this.#take('?')) return test;
		const yes = this.#nested(() => this.#sequence(), test === 0n);
		if (!this.#take(':')) this.#fail("`:' expected for conditional expression");
		const no = this.#nested(() => this.#conditional(), test !== 0n);
		return test === 0n ? no : yes;
	}

	#binary(loosest: number): bigint {
		let left = this.#unary();
		for (;;) {
			if (this.#token === '++' || this.#token === '--') this.#splitSigns();
			const level = PRECEDENCE.get(this.#token) ?? -1;
			if (level < loosest) return left;
			const operator = this.#advance();
			const skip = operator === (left === 0n ? '&&' : '||');
			const right = this.#nested(() => this.#binary(operator === '**' ? level : level + 1), skip);
			left = this.#apply(operator, left, right);
		}
	}

	/** In `1--2` there is no decrement, only two signs. */
	#splitSigns(): void {
		this.#token = this.#token[0];
		this.#at--;
	}

	#apply(operator: string, a: bigint, b: bigint): bigint {
		if (this.#skipping) return 0n;
		if (b === 0n && (operator === '/' || operator === '%')) this.#fail('division by 0');
		if (b < 0n && operator === '**') this.#fail('exponent less than 0');
		return BigInt.asIntN(64, BigInt(OPERATIONS[operator](a, b)));
	}

	#unary(): bigint {
		if (this.#token === '++' || this.#token === '--') {
			if (/^\s*[A-Za-z_]/.test(this.text.slice(this.#at))) {
				const [sign, target] = [this.#advance()[0], this.#target()!];
				return this.#write(target, this.#apply(sign, this.#read(target), 1n));
			}
			this.#splitSigns();
		}
		if (/^[-+!~]$/.test(this.#token)) {
			const [sign, value] = [this.#advance(), this.#nested(() => this.#unary())];
			return sign === '~' ? ~value : this.#apply(sign === '!' ? '==' : sign, 0n, value);
		}
		if (this.#take('(')) {
			const value = this.#nested(() => this.#sequence());
			return this.#take(')') ? value : this.#fail("missing `)'");
		}
		if (/^\d/.test(this.#token)) return this.#number(this.#advance());
		const target = this.#target() ?? this.#fail('syntax error: operand expected');
		const value = this.#read(target);
		if (this.#token === '++' || this.#token === '--') {
			this.#write(target, this.#apply(this.#advance()[0], value, 1n));
		}
		return value;
	}

	#number(token: string): bigint {
		const [, radix, prefix, digits] = /^(?:(\d+)#|(0[xX]|0))?(.*)$/.exec(token)!;
		const base = radix ? +radix : prefix === '0' ? 8 : prefix ? 16 : 10;
		if (base < 2 || base > 64) this.#fail('invalid arithmetic base');
		if (radix && !digits) this.#fail('invalid integer constant');
		let value = 0n;
		for (const char of base <= 36 ? digits.toLowerCase() : digits) {
			const digit = DIGITS.indexOf(char);
			if (digit < 0 || digit >= base) this.#fail('value too great for base');
			value = BigInt.asIntN(64, value * BigInt(base) + BigInt(digit));
		}
		return value;
	}

	#target(): Target | undefined {
		if (!/^[A-Za-z_]/.test(this.#token)) return undefined;
		const from = this.#at;
		for (let open = 0; open > 0 || (this.#at === from && this.text[from] === '[');) {
			const char = this.text[this.#at++] ?? this.#fail('bad array subscript');
			open += char === '[' ? 1 : char === ']' ? -1 : 0;
		}
		let index = this.#at > from ? this.text.slice(from + 1, this.#at - 1) : undefined;
		if (index && /[$`]/.test(index)) this.shell.machine.unsupported('a quoted $ in a subscript');
		index = index?.replace(/^'(.*)'$/, '$1');
		return { name: this.#advance(), index };
	}

	#read(target: Target): bigint {
		if (this.#skipping) return 0n;
		const text = lookup(this.shell, target);
		if (text === undefined && target.index === undefined) unbound(this.shell, target.name);
		return this.#nested(() => evaluate(this.shell, text ?? '', this.depth));
	}

	#write(target: Target, value: bigint): bigint {
		if (!this.#skipping) assign(this.shell, target, String(value));
		return value;
	}
}

/** How many evaluations are under way; subscripts start new ones, and may refer to themselves. */
let active = 0;

/** The value of an expression whose `$` expansions are done. Throws `Abort` on an error. */
export function evaluate(shell: Shell, text: string, depth = 0): bigint {
	if (/^(0|-?[1-9]\d{0,17})?$/.test(text)) return BigInt(text);
	shell.machine.tick();
	try {
		return new Expression(shell, text, Math.max(depth, 4 * active++)).value();
	} finally {
		active--;
	}
}
