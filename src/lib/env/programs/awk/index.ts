// The part of awk on which its versions agree, without functions, `getline` or redirection.
import type { Handler } from '../../shell/machine';
import { parseOptions } from '../../shell/options';
import { readFile } from '../../shell/redirect';
import { Failure, Unsupported } from '../../shell/signals';
import { awkString, ExpressionReader, type Expression } from './expressions';
import { Awk, number, text, truth } from './machine';

/** Gives the keyword that leaves it early, if any. */
type Statement = () => string | void;

const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;
const STATEMENT_END = /(?=[;\n}]|$)/y;

function sequence(statements: Statement[]): Statement {
	return () => {
		for (const statement of statements) {
			const leave = statement();
			if (leave) return leave;
		}
	};
}

class ProgramReader extends ExpressionReader {
	program(): Record<'BEGIN' | 'END' | 'main', Statement[]> {
		const rules = { BEGIN: [] as Statement[], END: [] as Statement[], main: [] as Statement[] };
		for (this.#skipEnds(); !this.ended; this.#skipEnds()) {
			const when = this.take(/(BEGIN|END)\b/y) as 'BEGIN' | 'END' | undefined;
			const [from, to] = when || this.sees(/\{/y) ? [] : this.list();
			const action = this.token('{') ? this.#block() : (this.need(STATEMENT_END), this.#print([]));
			let inRange = false;
			rules[when ?? 'main'].push(() => {
				if (from && !inRange && !truth(from.get())) return;
				inRange = !!to && !truth(to.get());
				return action();
			});
		}
		return rules;
	}

	#skipEnds(): void {
		while (this.token(/[;\n]/y));
	}

	#block(): Statement {
		const statements: Statement[] = [];
		for (this.#skipEnds(); !this.take('}'); this.#skipEnds()) statements.push(this.#statement());
		return sequence(statements);
	}

	#optional(end: string | RegExp): Expression | undefined {
		return this.token(end) === undefined ? [this.expression(), void this.need(end)][0] : undefined;
	}

	#statement(): Statement {
		return this.nested((): Statement => {
			const { awk } = this;
			while (this.token('\n'));
			if (this.ended) this.fail();
			if (this.token('{')) return this.#block();
			const keyword = this.take(/(if|while|for|printf?|next|exit|break|continue)\b/y);
			if (keyword === 'if') return this.#conditional();
			if (keyword === 'while' || keyword === 'for') return this.#loop(keyword);
			if (keyword?.startsWith('print')) return this.#print(this.#arguments(), keyword === 'printf');
			const value = this.#optional(STATEMENT_END);
			return () => {
				const result = value?.get();
				if (keyword === 'exit' && value) awk.status = number(result) & 0xff;
				return keyword;
			};
		});
	}

	#conditional(): Statement {
		const test = (this.need('('), this.#optional(')') ?? this.fail());
		const yes = this.#statement();
		const no = this.token(/[;\s]*else\b/y) ? this.#statement() : undefined;
		return () => (truth(test.get()) ? yes() : no?.());
	}

	#loop(keyword: string): Statement {
		this.need('(');
		const [start, test, step] =
			keyword === 'for'
				? [';', ';', ')'].map((end) => this.#optional(end))
				: [undefined, this.#optional(')')];
		const body = this.#statement();
		return () => {
			for (start?.get(); !test || truth(test.get()); step?.get()) {
				this.awk.shell.machine.tick();
				const leave = body();
				if (leave && leave !== 'continue') return leave === 'break' ? undefined : leave;
			}
		};
	}

	/** Of `print`, with or without parentheses around them all. */
	#arguments(): Expression[] {
		if (this.token(STATEMENT_END) !== undefined) return [];
		const from = this.at;
		const inside = this.take('(') && this.bracketed(() => this.list(), ')');
		if (inside && this.token(STATEMENT_END) !== undefined) return inside;
		[this.at, this.printing] = [from, true];
		const args = this.list();
		this.printing = false;
		this.need(STATEMENT_END);
		return args;
	}

	#print(args: Expression[], formatted = false): Statement {
		const { awk } = this;
		return () => {
			const values = args.length > 0 ? args.map((arg) => arg.get()) : [awk.field(0)];
			if (formatted) awk.print(awk.format(values));
			else awk.print(values.map(text).join(text(awk.get('OFS'))) + text(awk.get('ORS')));
		};
	}
}

function assignArgument(state: Awk, arg: string): boolean {
	const [, name, value] = ASSIGNMENT.exec(arg) ?? [];
	if (name) state.set(name, { input: awkString(value) });
	return !!name;
}

/** Runs the rules on each record of one input, and tells whether they said `exit`. */
function readRecords(state: Awk, rules: Statement, input: string): boolean {
	state.set('FNR', 0);
	for (let at = 0; at < input.length;) {
		const separator = text(state.get('RS'));
		if (separator.length !== 1) throw new Unsupported('this RS');
		const end = input.indexOf(separator, at);
		state.shell.machine.tick();
		state.setField(0, input.slice(at, end < 0 ? undefined : end));
		at = end < 0 ? input.length : end + 1;
		for (const counter of ['NR', 'FNR']) state.set(counter, number(state.get(counter)) + 1);
		if (rules() === 'exit') return true;
	}
	return false;
}

export const awk: Handler = async (shell, args) => {
	const { has, value, values, operands } = parseOptions(args, 'F:v:');
	const state = new Awk(shell);
	if (operands.length === 0) throw new Failure('no program', 2);
	if (has('F')) assignArgument(state, `FS=${value('F')}`);
	for (const arg of values('v')) if (!assignArgument(state, arg)) throw new Unsupported(arg);
	const { BEGIN, END, main } = new ProgramReader(operands.shift()!, state).program();
	if (operands.every((arg) => ASSIGNMENT.test(arg))) operands.push('-');
	const reads = sequence(BEGIN)() !== 'exit' && main.length + END.length > 0;
	for (const path of reads ? operands : []) {
		if (assignArgument(state, path)) continue;
		if (path !== '-' && !(await shell.stat(path))) {
			shell.print(state.output);
			throw new Failure(`cannot open ${path}`, 2);
		}
		state.set('FILENAME', path);
		const input = path === '-' ? shell.input.read() : await readFile(shell, path);
		if (readRecords(state, sequence(main), input)) break;
	}
	sequence(END)();
	shell.print(state.output);
	return state.status;
};
