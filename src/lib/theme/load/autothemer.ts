// `autothemer-deftheme`. It does what the macro's expansion would, and notes where each part is written.
import { cellsOf, Cons, itemsOf, listFrom, nameOf, QUOTE, readAll, Sym, tailOf } from '../../lisp';
import type { Value } from '../../lisp';
import { asVariable, cadr, car, cddr, cdr, fail, Failure, show, unquoted } from '../../lisp/eval';
import type { Forms, Machine, Scope } from '../../lisp/eval';
import type { Datum, Face, FaceSpec, Row, Theme } from '../model';
import { addFace, declareTheme } from './custom';
import type { Session } from './session';
import { contains, listAround } from './sources';
import { specOf } from './specs';

/** A `(NAME …)` list of the palette or of the faces, and the list that shows where it is written. */
interface Entry {
	list: Cons;
	written: Cons;
}

function failAt(list: Cons, message: string): never {
	throw Object.assign(new Failure(message), { span: list.span });
}

/**
 * A family may merge a variant's entry into a copy of the common one. The name then still leads to
 * the common file, but the entry to edit is the variant's.
 */
function writtenAs(session: Session, list: Cons): Cons {
	const span = list.cdr instanceof Cons ? list.cdr.carSpan : undefined;
	if (!span || contains(list.span, span)) return list;
	session.machine.budget.step(1000);
	const around = listAround(session.loaded.get(span.file) ?? [], span);
	return around?.car === list.car ? around : list;
}

function entriesOf(session: Session, lists: Value, check: (list: Value) => Cons): Entry[] {
	const m = session.machine;
	return m.cells(lists).flatMap((cell) => {
		const list = m.attempt(cell.carSpan, () => check(cell.car));
		return list ? [{ list, written: writtenAs(session, list) }] : [];
	});
}

function checkRow(row: Value): Cons {
	if (!(row instanceof Cons) || tailOf(row) !== null)
		fail(`A row of the palette must be a list of a name and its values, not ${show(row)}.`);
	asVariable(row.car);
	return row;
}

function checkFace(face: Value): Cons {
	if (face instanceof Cons && nameOf(face.car) !== undefined) return face;
	return fail(`A face must be a list of its name and its attributes, not ${show(face)}.`);
}

/** The rows that an expression names outside quotes. */
function usesOf(m: Machine, form: Value, names: Set<Value>, found = new Set<string>()): string[] {
	const visit = (form: Value): void => {
		m.budget.step(1);
		if (form instanceof Sym && names.has(form)) found.add(form.name);
		else if (car(form instanceof Cons ? form : null) !== QUOTE) itemsOf(form).forEach(visit);
	};
	visit(form);
	return [...found];
}

/** In a simplified spec every unquoted list is data, and every atom is evaluated. */
function simplified(m: Machine, list: Cons, scope: Scope): Value {
	if (tailOf(list) !== null) failAt(list, `The pair ${show(list)} must be quoted in a face.`);
	const values = m.cells(list).map((cell) => {
		const isData = cell.car instanceof Cons && cell.car.car !== QUOTE;
		return isData ? simplified(m, cell.car as Cons, scope) : m.first(cell, scope);
	});
	return m.list(values);
}

class Definition {
	readonly #m: Machine;
	readonly #rows: Entry[];
	readonly #faces: Entry[];
	readonly #names: Set<Value>;
	/** The specs of each face so far; undefined once one of them has failed. */
	readonly #specs: (FaceSpec[] | undefined)[];

	constructor(
		readonly session: Session,
		readonly theme: Theme,
		rows: Value,
		faces: Value
	) {
		this.#m = session.machine;
		this.#rows = entriesOf(session, rows, checkRow);
		this.#faces = entriesOf(session, faces, checkFace);
		this.#names = new Set(this.#rows.map(({ list }) => list.car));
		this.#specs = this.#faces.map(() => []);
		theme.palette = this.#rows.map(({ list, written }): Row => ({
			name: nameOf(list.car)!,
			cells: [],
			span: written.span,
			nameSpan: written.carSpan
		}));
	}

	/** Evaluates the rows as one `let*`, and returns its scope. */
	bindColumn(column: number, scope: Scope): Scope {
		const m = this.#m;
		const values = new Map<Value, Datum>();
		const cells = this.#rows.map(({ list }) => {
			const written = m.cells(list.cdr).slice(0, column + 1);
			const source = written.findLast((cell) => cell.car !== null);
			const [value, datum] = m.attempt(source?.carSpan, () => {
				const value = m.strictly(() => m.first(source ?? null, scope));
				return [value, this.session.datum(value)] as const;
			}) ?? [null, null];
			scope = m.bind(list.car, value, scope);
			values.set(list.car, datum);
			m.budget.cells(4);
			return {
				inherited: column > 0 && (written[column]?.car ?? null) === null,
				span: written[column]?.carSpan,
				uses: usesOf(m, source?.car ?? null, this.#names)
			};
		});
		this.theme.palette.forEach((row, i) =>
			row.cells.push({ ...cells[i], value: values.get(this.#rows[i].list.car) ?? null })
		);
		return scope;
	}

	evaluateFaces(display: Datum, scope: Scope): void {
		const m = this.#m;
		this.#faces.forEach(({ list, written }, i) => {
			if (!this.#specs[i]) return;
			const spec = m.attempt(written.span, () => {
				const plist = cadr(list);
				const value =
					plist instanceof Cons ? simplified(m, plist, scope) : m.first(list.cdr, scope);
				return specOf(this.session, display, value, plist);
			});
			if (spec) this.#specs[i].push(spec);
			else this.#specs[i] = undefined;
		});
	}

	setFaces(): void {
		this.#faces.forEach(({ list, written }, i) => {
			const specs = this.#specs[i];
			if (!specs?.length) return;
			addFace(this.session, this.theme, list.car, {
				form: 'simplified',
				specs,
				uses: usesOf(this.#m, cadr(list), this.#names),
				written: this.session.datum(cadr(list)),
				span: written.span,
				plistSpan: cellsOf(list)[1]?.carSpan
			});
		});
	}

	/** For a face that the body sets: the rows that its entry names after a comma. */
	noteUses(face: Face): void {
		if (!face.span) return;
		const { file, from, to } = face.span;
		this.#m.budget.step((to - from) >> 3);
		const [written] = readAll(this.session.textOf(file).slice(from, to)).forms;
		face.uses = usesOf(this.#m, listFrom(unquoted(written?.value ?? null)), this.#names);
	}

	/** Each name with its value in `scope`. */
	bindings(scope: Scope): [Value, Value][] {
		return [...this.#names].map((name) => [name, this.#m.eval(name, scope)]);
	}
}

export function autothemerForms(session: Session): Forms {
	let current: [Value, Value][] | undefined;
	return {
		'autothemer-deftheme'(m, args, scope, form) {
			const parts = m.cells(args);
			if (parts.length < 4)
				fail('autothemer-deftheme needs a name, a description, a palette and a list of faces.');
			const [palette, faces] = [parts[2].car, parts[3].car];
			const spanOf = (cell: Cons): Cons['span'] =>
				cell.car instanceof Cons ? cell.car.span : cell.carSpan;
			const displays = m
				.cells(car(palette))
				.map((cell) => ({ value: session.datum(cell.car), span: cell.carSpan }));
			if (displays.length === 0) fail('The palette must begin with a list of displays.');
			const theme = declareTheme(session, car(args), m.statement(parts[1], scope), form.span);
			Object.assign<Theme, Partial<Theme>>(theme, {
				kind: 'autothemer',
				displays,
				paletteSpan: spanOf(parts[2]),
				displaysSpan: spanOf(palette as Cons),
				facesSpan: spanOf(parts[3])
			});
			const definition = new Definition(session, theme, cdr(palette), faces);
			displays.forEach((display, column) =>
				m.unwinding(() => {
					const inner = definition.bindColumn(column, scope);
					if (column === 0) {
						m.progn(cddr(cddr(args)), inner);
						for (const face of theme.faces) if (face.form === 'custom') definition.noteUses(face);
						current = definition.bindings(inner);
					}
					definition.evaluateFaces(display.value, inner);
				})
			);
			definition.setFaces();
			return null;
		},
		'autothemer-let-palette': (m, body, scope) =>
			m.unwinding(() => {
				for (const [name, value] of current ?? fail('No autothemer theme has been defined yet.'))
					scope = m.bind(name, value, scope);
				return m.progn(body, scope);
			})
	};
}
