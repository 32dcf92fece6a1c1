// `cl-loop`. Its clauses are parsed into steps, which then run in order until one says stop.
import { Cons, intern, nameOf, T, type Value } from '../../values';
import { asFloat, cadr, car, cdr } from '../checks';
import { fail, show } from '../errors';
import { elementsOf } from '../library/elements';
import { hashTable } from '../library/hash-tables';
import { add, subtract } from '../library/numbers';
import type { Machine } from '../machine';
import { Scope, type Forms } from '../objects';
import { blockTag } from './control';

/** False ends the loop. */
type Step = () => boolean;

/** For each clause that gathers a number or text: how it starts, and the function that adds. */
const TOTALS: Record<string, [start: Value, combine: string]> = {
	sum: [0, '+'],
	count: [0, '+'],
	maximize: [null, 'max'],
	minimize: [null, 'min'],
	concat: ['', 'concat'],
	vconcat: [[], 'vconcat']
};
/** In the branches of a condition, its value. */
const IT = intern('it');
const TOTAL = intern('--cl-var--');
const RANGE_WORDS = /^(from|upfrom|downfrom|to|upto|downto|above|below|by)$/;

class Loop {
	readonly #steps: Step[] = [];
	readonly #initially: Value[] = [];
	readonly #finally: Value[] = [];
	/** The last cell of each list that is being gathered, by its variable. */
	readonly #tails = new Map<Value, Cons | null>();
	#result: Value = null;
	#name: Value = null;

	constructor(
		readonly m: Machine,
		private rest: Value,
		private scope: Scope
	) {}

	run(): Value {
		const { m } = this;
		if (this.#accept('named')) this.#name = this.#next();
		while (this.rest !== null) this.#clause();
		return m.catching(blockTag(this.#name), () => {
			this.#initially.forEach((form) => this.#eval(form));
			do m.budget.step(this.#steps.length + 1);
			while (this.#steps.every((step) => step()));
			this.#finally.forEach((form) => this.#eval(form));
			return this.#eval(this.#result);
		});
	}

	#eval(form: Value): Value {
		return this.m.eval(form, this.scope);
	}

	#next(): Value {
		if (!(this.rest instanceof Cons)) fail('This cl-loop ends too early.');
		const token = this.rest.car;
		this.rest = this.rest.cdr;
		this.m.budget.step(1);
		return token;
	}

	#peek(): string {
		return (this.rest instanceof Cons && nameOf(this.rest.car)) || '';
	}

	#accept(word: string, synonym = word): boolean {
		const next = this.#peek();
		return (next === word || next === synonym) && (this.#next(), true);
	}

	#forms(): Value[] {
		const forms: Value[] = [];
		while (car(this.rest) instanceof Cons) forms.push(this.#next());
		return forms;
	}

	/** Calls `visit` with each variable of a pattern such as (a . b), and its part of the value. */
	#match(pattern: Value, value: Value, visit: (variable: Value, part: Value) => void): void {
		for (; pattern instanceof Cons; pattern = pattern.cdr, value = cdr(value))
			this.#match(pattern.car, car(value), visit);
		this.m.budget.step(1);
		if (pattern !== null) visit(pattern, value);
	}

	#declare(pattern: Value, value: Value = null): void {
		this.#match(pattern, value, (name, part) => (this.scope = this.m.bind(name, part, this.scope)));
	}

	#set(pattern: Value, value: Value): true {
		this.#match(pattern, value, (name, part) => this.m.assign(name, part, this.scope));
		return true;
	}

	#clause(): void {
		if (this.#accept('for', 'as')) {
			do this.#steps.push(this.#for(this.#next()));
			while (this.#accept('and'));
		} else if (this.#accept('with')) {
			do this.#declare(this.#next(), this.#accept('=') ? this.#eval(this.#next()) : null);
			while (this.#accept('and'));
		} else if (this.#accept('repeat')) {
			let left = asFloat(this.#eval(this.#next()));
			this.#steps.push(() => left-- >= 1);
		} else if (this.#accept('initially')) {
			this.#accept('do', 'doing');
			this.#initially.push(...this.#forms());
		} else if (this.#accept('finally')) {
			this.#accept('do', 'doing');
			if (this.#accept('return')) this.#result = this.#next();
			else this.#finally.push(...this.#forms());
		} else this.#steps.push(this.#action());
	}

	#for(pattern: Value): Step {
		if (RANGE_WORDS.test(this.#peek())) return this.#range(pattern);
		const word = this.#next();
		if (nameOf(word) === 'being') return this.#being(pattern);
		const form = this.#next();
		switch (nameOf(word)) {
			case 'in':
			case 'in-ref':
				return this.#walk(pattern, this.#eval(form), car);
			case 'on':
				return this.#walk(pattern, this.#eval(form), (cell) => cell);
			case 'across':
				return this.#through(pattern, elementsOf(this.m, this.#eval(form)));
			case '=': {
				const later = this.#accept('then') ? this.#next() : form;
				let turns = 0;
				this.#declare(pattern);
				return () => this.#set(pattern, this.#eval(turns++ ? later : form));
			}
		}
		return fail(`cl-loop does not know "for … ${show(word)}" here.`);
	}

	#walk(pattern: Value, list: Value, pick: (cell: Cons) => Value): Step {
		const by = this.#accept('by') ? this.#eval(this.#next()) : null;
		let turns = 0;
		this.#declare(pattern);
		return () => {
			if (turns++) list = by ? this.m.call(by, list) : cdr(list);
			return list instanceof Cons && this.#set(pattern, pick(list));
		};
	}

	#through(pattern: Value, values: Value[]): Step {
		let index = 0;
		this.#declare(pattern);
		return () => index < values.length && this.#set(pattern, values[index++]);
	}

	#being(pattern: Value): Step {
		this.#accept('the', 'each');
		const kind = nameOf(this.#next()) ?? '';
		this.#accept('of', 'in');
		const source = this.#eval(this.#next());
		const other = this.#accept('using') ? cadr(this.#next()) : null;
		let pairs: Value[][];
		if (/^elements?$/.test(kind)) pairs = elementsOf(this.m, source).map((item, i) => [item, i]);
		else if (/^hash-(key|value)s?$/.test(kind)) pairs = hashTable(this.m, source).entries(this.m);
		else fail(`cl-loop does not know "being the ${kind}" here.`);
		const both = kind.startsWith('hash-value') ? [other, pattern] : [pattern, other];
		const values = pairs.map((pair) => this.m.list(pair));
		return this.#through(this.m.list(both), values);
	}

	#range(variable: Value): Step {
		let [start, end, by]: Value[] = [0, null, 1];
		let isDown = false;
		let isExclusive = false;
		for (let word; RANGE_WORDS.test((word = this.#peek()));) {
			this.#next();
			const value = this.#eval(this.#next());
			if (word.endsWith('from')) start = value;
			else if (word === 'by') by = value;
			else end = value;
			isDown ||= word.startsWith('down') || word === 'above';
			isExclusive ||= word === 'above' || word === 'below';
		}
		let turns = 0;
		variable ??= intern('--cl-index--');
		this.#declare(variable, start);
		return () => {
			if (turns++) this.#set(variable, (isDown ? subtract : add)(this.#eval(variable), by));
			if (end === null) return true;
			const left = (asFloat(end) - asFloat(this.#eval(variable))) * (isDown ? -1 : 1);
			return isExclusive ? left > 0 : left >= 0;
		};
	}

	#leave(value: Value): never {
		return this.m.throw(blockTag(this.#name), value);
	}

	#action(): Step {
		const token = this.#next();
		const word = nameOf(token) ?? '';
		if (word === 'do' || word === 'doing') {
			const forms = this.#forms();
			return () => (forms.forEach((form) => this.#eval(form)), true);
		}
		if (/^(if|when|unless)$/.test(word)) return this.#conditional(word === 'unless');
		const form = this.#next();
		const operand = (): Value => this.#eval(form);
		if (word === 'always' || word === 'never') this.#result = T;
		switch (word) {
			case 'while':
				return () => operand() !== null;
			case 'until':
				return () => operand() === null;
			case 'always':
				return () => operand() !== null || this.#leave(null);
			case 'never':
				return () => operand() === null || this.#leave(null);
			case 'thereis':
				return () => {
					const value = operand();
					return value === null || this.#leave(value);
				};
			case 'return':
				return () => this.#leave(operand());
		}
		if (word === 'collect') return this.#gather(operand, true);
		const verb = word.replace(/ming$|ing$/, '').replace(/iz$/, 'ize');
		if (/^(collect|append|nconc)$/.test(verb)) return this.#gather(operand, verb === 'collect');
		if (Object.hasOwn(TOTALS, verb)) return this.#tally(operand, verb);
		return fail(`cl-loop does not know the clause ${show(token)}.`);
	}

	#conditional(isNegated: boolean): Step {
		const test = this.#next();
		const branch = (): Step[] => {
			const steps = [this.#action()];
			while (this.#accept('and')) steps.push(this.#action());
			return steps;
		};
		const yes = branch();
		const no = this.#accept('else') ? branch() : [];
		this.#accept('end');
		return () => {
			const [outer, value] = [this.scope, this.#eval(test)];
			this.m.budget.cells(1);
			this.scope = new Scope(IT, value, outer, outer.isLexical);
			try {
				return ((value === null) === isNegated ? yes : no).every((step) => step());
			} finally {
				this.scope = outer;
			}
		};
	}

	#target(start: Value): Value {
		const variable = this.#accept('into') ? this.#next() : (this.#result = TOTAL);
		if (!this.#tails.has(variable)) this.#declare(variable, start);
		this.#tails.set(variable, null);
		return variable;
	}

	#gather(operand: () => Value, isSingle: boolean): Step {
		const variable = this.#target(null);
		return () => {
			for (const item of isSingle ? [operand()] : this.m.items(operand())) {
				const cell = this.m.cons(item, null);
				const tail = this.#tails.get(variable);
				if (tail) tail.cdr = cell;
				else this.#set(variable, cell);
				this.#tails.set(variable, cell);
			}
			return true;
		};
	}

	#tally(operand: () => Value, verb: string): Step {
		const [start, combine] = TOTALS[verb];
		const variable = this.#target(start);
		return () => {
			const value = verb === 'count' ? Number(operand() !== null) : operand();
			const total = this.#eval(variable);
			const sum = total === null ? value : this.m.call(intern(combine), total, value);
			return this.#set(variable, sum);
		};
	}
}

export const loop: Forms = {
	'cl-loop'(m, args, scope) {
		const clauses = car(args) instanceof Cons ? m.cons(intern('do'), args) : args;
		return m.strictly(() => new Loop(m, clauses, scope).run());
	}
};
