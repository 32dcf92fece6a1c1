// The palette of a theme that is being written as autothemer source.
import { printSymbol } from '../../lisp';
import { parseColor } from '../../lisp/colors';
import type { Datum, Row, Theme } from '../model';
import { quoted, same } from './lisp';

const COLOUR_KEY =
	/^:((distant-)?foreground|background|color|box|underline|overline|strike-through)$/;
const SHORT_KEYS: Record<string, string> = { ':foreground': 'fg', ':background': 'bg' };

/** A string such as "Tan" is a colour only where an attribute wants one. */
function isColour(value: Datum, key: string): value is string {
	if (typeof value !== 'string') return false;
	return COLOUR_KEY.test(key)
		? !/^(unspecified|$)/.test(value)
		: /^#/.test(value) && !!parseColor(value);
}

/** A plain theme's palette starts empty, and gains a row for each colour that is asked for. */
export class Rows {
	/** The name and the source of the cells of each row. */
	readonly written: string[][] = [];
	readonly #theme: Theme;
	readonly #columns: number;
	readonly #values = new Map<string, Datum[]>();
	readonly #byValues = new Map<string, string>();
	readonly #byFirst = new Map<Datum, string>();
	/** How many rows have been named after each stem. */
	readonly #stems = new Map<string, number>();

	constructor(theme: Theme, columns: number) {
		this.#theme = theme;
		this.#columns = columns;
		for (const row of theme.palette) this.#add(row);
	}

	holds(name: string, values: Datum[]): boolean {
		return same(this.#values.get(name) ?? null, values);
	}

	/** A row with these colours, one for each column, which `user` has as its attribute `key`. */
	forColumns(values: Datum[], key: string, user: string): string | undefined {
		if (this.#theme.kind !== 'plain' || !values.some((it) => isColour(it, key))) return undefined;
		const known = this.#byValues.get(JSON.stringify(values));
		if (known !== undefined) return known;
		const cells = values.map((value, i) => ({
			value,
			inherited: i > 0 && same(value, values[i - 1]),
			uses: []
		}));
		const name = this.#newName(values[0], key, user);
		this.#add({ name, cells });
		return name;
	}

	/** A row for a colour in the body, which sees only the first column. */
	forBody(text: string, key: string): string | undefined {
		if (!isColour(text, key)) return undefined;
		return this.#byFirst.get(text) ?? this.forColumns(Array(this.#columns).fill(text), key, '');
	}

	#newName(colour: Datum, key: string, user: string): string {
		const text = typeof colour === 'string' ? colour : '';
		const role = user.replace(/^font-lock-|-face$/g, '');
		const stem =
			this.#theme.colourNames?.get(text) ??
			(/^[a-z][a-z\d ]+$/i.test(text) && text !== 'nil'
				? text.toLowerCase().replaceAll(' ', '-')
				: /^[a-z]/i.test(role)
					? `${role}-${SHORT_KEYS[key] ?? 'line'}`
					: 'colour');
		for (let count = (this.#stems.get(stem) ?? 0) + 1; ; count++) {
			const name = count === 1 ? stem : `${stem}-${count}`;
			if (this.#values.has(name) || name === 'nil') continue;
			this.#stems.set(stem, count);
			return name;
		}
	}

	/** A reference to an earlier row stays one. Any other expression becomes its value. */
	#add({ name, cells }: Row): void {
		let left: { source: string; row?: Datum[]; value: Datum } | undefined;
		const sources = cells.map(({ value, inherited, uses }, column) => {
			if (left && inherited && same(left.row ? left.row[column] : left.value, value)) return 'nil';
			const row = uses.length === 1 ? this.#values.get(uses[0]) : undefined;
			left =
				row && same(row[column], value)
					? { source: printSymbol(uses[0]), row, value }
					: { source: value === null && column > 0 ? "'nil" : quoted(value), value };
			return left.source;
		});
		while (sources.length > 1 && sources.at(-1) === 'nil') sources.pop();
		const values = cells.map(({ value }) => value);
		this.written.push([printSymbol(name), ...sources]);
		this.#values.set(name, values);
		this.#byValues.set(JSON.stringify(values), name);
		if (!this.#byFirst.has(values[0])) this.#byFirst.set(values[0], name);
	}
}
