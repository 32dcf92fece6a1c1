import { Cons, intern, nameOf, Sym, type Value } from '../../values';
import { asCons, asInteger, asSymbol, cadr, car, cddr, cdr } from '../checks';
import { eq, eql, equal, equalityOf, type Equality } from '../equality';
import { fail, show } from '../errors';
import { nthcdr, setElement } from '../library/elements';
import { hashTable } from '../library/hash-tables';
import { add, subtract } from '../library/numbers';
import { adjoin } from '../library/searches';
import { assoc, isPlist, plistPut } from '../library/tables';
import type { Machine } from '../machine';
import { Macro, type Forms, type Scope, type Syntax } from '../objects';
import { SLOT_INDEX } from './definitions';

/** What `setf` can set. Its subforms have been evaluated, once. */
interface Place {
	get(): Value;
	set(value: Value): unknown;
}

type Setter = (m: Machine, value: Value, args: Value[]) => unknown;

const setCar = (cell: Value, value: Value): Value => (asCons(cell).car = value);
const setProperty: Setter = (m, value, [symbol, name]) =>
	m.variables.setProperty(symbol, name, value);
const setValue: Setter = (m, value, [symbol]) => m.variables.set(asSymbol(symbol), value);
const setIndexed: Setter = (m, value, [sequence, index]) => setElement(m, sequence, index, value);

const SETTERS = new Map<string, Setter>(
	Object.entries<Setter>({
		car: (_, value, [list]) => setCar(list, value),
		cdr: (m, value, [list]) => m.setCdr(asCons(list), value),
		caar: (_, value, [list]) => setCar(car(list), value),
		cadr: (_, value, [list]) => setCar(cdr(list), value),
		cdar: (m, value, [list]) => m.setCdr(asCons(car(list)), value),
		cddr: (m, value, [list]) => m.setCdr(asCons(cdr(list)), value),
		caddr: (_, value, [list]) => setCar(cddr(list), value),
		nth: (m, value, [index, list]) => setCar(nthcdr(m, asInteger(index), list), value),
		aref: setIndexed,
		elt: setIndexed,
		'seq-elt': setIndexed,
		gethash: (m, value, [key, table]) => hashTable(m, table).set(m, key, value),
		get: setProperty,
		'symbol-value': setValue,
		'default-value': setValue,
		'symbol-function': (m, value, [symbol]) => m.functions.set(asSymbol(symbol), value)
	})
);

function alistPut(m: Machine, alist: Value, key: Value, value: Value, test: Equality): Value {
	const entry = assoc(m, key, alist, test);
	if (!entry) return m.cons(m.cons(key, value), alist);
	m.setCdr(entry, value);
	return alist;
}

function mapPut(m: Machine, map: Value, key: Value, value: Value): Value {
	if (isPlist(map)) return plistPut(m, map, key, value, eq);
	if (map === null || map instanceof Cons) return alistPut(m, map, key, value, equal);
	if (Array.isArray(map)) setElement(m, map, key, value);
	else hashTable(m, map).set(m, key, value);
	return map;
}

/** Unlike `plist-put`, it adds at the front. */
function setInPlist(m: Machine, value: Value, [plist, key]: Value[]): Value {
	const isKnown = m.call(intern('plist-member'), plist, key);
	return isKnown ? plistPut(m, plist, key, value, eq) : m.list([key, value], plist);
}

/** These give a new container, which goes back into the place that argument `at` names. */
const UPDATERS = new Map<string, { at: number; put: (...all: Parameters<Setter>) => Value }>([
	['plist-get', { at: 0, put: setInPlist }],
	['cl-getf', { at: 0, put: setInPlist }],
	['map-elt', { at: 0, put: (m, value, [map, key]) => mapPut(m, map, key, value) }],
	[
		'alist-get',
		{
			at: 1,
			put(m, value, [key, alist, fallback = null, remove, test]) {
				if (!remove || !eql(value, fallback, m))
					return alistPut(m, alist, key, value, equalityOf(test, eq));
				const entry = assoc(m, key, alist, equalityOf(test, eq));
				return m.list(m.items(alist).filter((other) => other !== entry));
			}
		}
	]
]);

function placeOf(m: Machine, form: Value, scope: Scope): Place {
	if (!(form instanceof Cons))
		return { get: () => m.eval(form, scope), set: (value) => m.assign(form, value, scope) };
	const name = nameOf(form.car) ?? '';
	const updater = UPDATERS.get(name);
	if (updater) {
		const forms = m.items(form.cdr);
		const container = placeOf(m, forms[updater.at] ?? null, scope);
		const args = forms.map((arg, i) => (i === updater.at ? container.get() : m.eval(arg, scope)));
		return {
			get: () => m.apply(form.car, args),
			set: (value) => container.set(updater.put(m, value, args))
		};
	}
	const definition = m.definition(form.car, scope);
	if (definition instanceof Macro) return placeOf(m, m.expand(definition, form), scope);
	const slot = m.variables.property(form.car, SLOT_INDEX);
	const setter: Setter | undefined =
		slot === null ? SETTERS.get(name) : (m, value, [record]) => setElement(m, record, slot, value);
	if (!setter) fail(`${show(form)} is not a place that can be set here.`);
	const args = m.each(form.cdr, scope);
	return { get: () => m.apply(form.car, args), set: (value) => setter(m, value, args) };
}

function update(m: Machine, form: Value, scope: Scope, change: (old: Value) => Value): Value {
	const place = placeOf(m, form, scope);
	const value = change(place.get());
	place.set(value);
	return value;
}

function counter(operate: (a: Value, b: Value) => Value): Syntax {
	return (m, args, scope) =>
		update(m, car(args), scope, (old) => operate(old, m.first(cdr(args), scope) ?? 1));
}

export const places: Forms = {
	setf(m, args, scope) {
		let value: Value = null;
		for (let rest = args; rest !== null; rest = cddr(rest))
			placeOf(m, car(rest), scope).set((value = m.first(cdr(rest), scope)));
		return value;
	},
	'cl-psetq cl-psetf'(m, args, scope) {
		const pairs: [Place, Value][] = [];
		for (let rest = args; rest !== null; rest = cddr(rest))
			pairs.push([placeOf(m, car(rest), scope), m.first(cdr(rest), scope)]);
		for (const [place, value] of pairs) place.set(value);
		return null;
	},
	'cl-remf'(m, args, scope) {
		const key = m.first(cdr(args), scope);
		return update(m, car(args), scope, (plist) => m.call(intern('map-delete'), plist, key));
	},
	push(m, args, scope) {
		const item = m.first(args, scope);
		return update(m, cadr(args), scope, (old) => m.cons(item, old));
	},
	'cl-pushnew'(m, args, scope) {
		const item = m.first(args, scope);
		return update(m, cadr(args), scope, (old) => adjoin(m, item, old, m.each(cddr(args), scope)));
	},
	pop(m, args, scope) {
		const place = placeOf(m, car(args), scope);
		const list = place.get();
		place.set(cdr(list));
		return car(list);
	},
	'cl-incf incf': counter(add),
	'cl-decf decf': counter(subtract),
	'cl-callf': (m, args, scope) =>
		update(m, cadr(args), scope, (old) => m.call(car(args), old, ...m.each(cddr(args), scope))),
	'cl-rotatef'(m, args, scope) {
		const places = m.items(args).map((form) => placeOf(m, form, scope));
		const values = places.map((place) => place.get());
		places.forEach((place, i) => place.set(values[(i + 1) % values.length]));
		return null;
	},
	'map-put map-put!'(m, args, scope) {
		const [key = null, value = null] = m.each(cdr(args), scope);
		update(m, car(args), scope, (map) => mapPut(m, map, key, value));
		return value;
	},
	'cl-letf cl-letf*': (m, args, scope) =>
		m.unwinding(() => {
			const saved: [Place, Value][] = [];
			try {
				for (const binding of m.items(car(args))) {
					const value = m.first(cdr(binding), scope);
					if (car(binding) instanceof Sym) scope = m.bind(car(binding), value, scope);
					else {
						const place = placeOf(m, car(binding), scope);
						saved.unshift([place, place.get()]);
						place.set(value);
					}
				}
				return m.progn(cdr(args), scope);
			} finally {
				for (const [place, value] of saved) place.set(value);
			}
		})
};
