// Finds where palette names are written. A face, a function or a quoted symbol may have the same
// name as a row, so the text is read by what each part of it is to the themes that load it.
import {
	BACKQUOTE,
	COMMA,
	Cons,
	FUNCTION,
	QUOTE,
	readAll,
	SPLICE,
	Sym,
	type Form
} from '../../lisp';
import type { Span, Theme, ThemeFiles } from '../model';
import { itemsIn } from './text';

export interface Mention {
	name: string;
	span: Span;
	/** This is the name of a row, not a use of it. */
	defines: boolean;
}

const key = (span: Span | undefined): string => `${span?.from} ${span?.file}`;

/** The items of a list with its dotted tail, which in `(a . ,b)` reads as two more items. */
function operands(form: Form): Form[] {
	const items: Form[] = [];
	for (let cell = form.value; cell instanceof Cons; cell = cell.cdr) {
		if (cell !== form.value && cell.car === COMMA) return [...items, { ...form, value: cell }];
		items.push({ value: cell.car, span: cell.carSpan ?? form.span });
	}
	return items;
}

class Finder {
	readonly mentions: Mention[] = [];
	readonly #rows: Set<string>;
	readonly #faces: Set<string>;
	readonly #displays: Set<string>;
	readonly #calls: Set<string>;

	constructor(
		readonly files: ThemeFiles,
		themes: Theme[]
	) {
		const starts = (of: (theme: Theme) => (Span | undefined)[]): Set<string> =>
			new Set(themes.flatMap(of).filter(Boolean).map(key));
		this.#rows = starts(({ palette }) => palette.map((row) => row.span));
		this.#faces = starts(({ faces }) =>
			faces.map((f) => (f.form === 'simplified' ? f.span : undefined))
		);
		this.#displays = starts((theme) => [theme.displaysSpan]);
		this.#calls = starts((theme) => [theme.span, theme.callSpan]);
	}

	/** Looks for palettes, lists of specs and theme definitions. Returns whether it was a list. */
	search(form: Form): boolean {
		const items = itemsIn(form);
		// A row or spec that every theme overrides is never loaded, but its neighbours are.
		if (items.some(({ span }) => this.#rows.has(key(span)))) {
			for (const row of items) if (!this.#displays.has(key(row.span))) this.#row(row);
		} else if (items.some(({ span }) => this.#faces.has(key(span)))) {
			for (const spec of items) this.#spec(spec);
		} else {
			const call = this.#calls.has(key(form.span));
			for (const item of items) {
				if (item.value instanceof Cons && !this.search(item) && call) this.#code(item);
			}
			return false;
		}
		return true;
	}

	#note({ value, span }: Form, defines = false): void {
		if (value instanceof Sym) this.mentions.push({ name: value.name, span, defines });
	}

	#row(row: Form): void {
		const [name, ...cells] = itemsIn(row);
		if (!name || name.value === COMMA || name.value === SPLICE) return;
		this.#note(name, true);
		for (const cell of cells) this.#code(cell);
	}

	#spec(spec: Form): void {
		const [name, plist] = itemsIn(spec);
		if (plist && name.value !== COMMA && name.value !== SPLICE) this.#data(plist);
	}

	/** In a simplified spec every atom outside a quote is evaluated. */
	#data(form: Form): void {
		if (!(form.value instanceof Cons)) return this.#note(form);
		if (![QUOTE, COMMA, SPLICE].includes(form.value.car as Sym)) {
			for (const item of itemsIn(form)) this.#data(item);
		}
	}

	/** `depth` counts open backquotes. A comma outside any belongs to the macro around the theme. */
	#code(form: Form, depth = 0): void {
		const { value } = form;
		if (Array.isArray(value)) return this.#vector(form, depth);
		if (!(value instanceof Cons)) return depth === 0 ? this.#note(form) : undefined;
		const { car } = value;
		const comma = car === COMMA || car === SPLICE;
		if (depth === 0 && (comma || car === QUOTE || car === FUNCTION)) return;
		const inner = depth + (car === BACKQUOTE ? 1 : comma ? -1 : 0);
		for (const item of operands(form).slice(car instanceof Sym ? 1 : 0)) this.#code(item, inner);
	}

	/** The items of a vector have no spans, so they are read again. */
	#vector({ span: { file, from, to } }: Form, depth: number): void {
		if (depth === 0) return;
		const { forms } = readAll(this.files.get(file)!.slice(0, to - 1), { file, from: from + 1 });
		for (const item of forms) this.#code(item, depth);
	}
}

/** Every symbol in these files that stands where the themes would take it for a palette name. */
export function findMentions(files: ThemeFiles, themes: Theme[]): Mention[] {
	const finder = new Finder(files, themes);
	for (const [file, text] of files) {
		for (const form of readAll(text, { file }).forms) finder.search(form);
	}
	return [...new Map(finder.mentions.map((mention) => [key(mention.span), mention])).values()];
}

/** The named files alone. */
export function only(files: ThemeFiles, paths: Iterable<string>): ThemeFiles {
	return new Map([...paths].map((path) => [path, files.get(path) ?? '']));
}
