import { BACKQUOTE, COMMA, Cons, itemsOf, SPLICE, type Value } from '../../values';
import { car } from '../checks';
import { fail } from '../errors';
import { elementsOf } from '../library/elements';
import type { Machine } from '../machine';
import type { Forms, Scope } from '../objects';

function isMark(value: Value): boolean {
	return value === COMMA || value === SPLICE || value === BACKQUOTE;
}

/** `level` counts the backquotes inside the one being evaluated. */
function fill(m: Machine, template: Value, scope: Scope, level: number): Value {
	if (Array.isArray(template)) return m.items(fillList(m, m.list(template), scope, level));
	if (!(template instanceof Cons)) return template;
	const mark = template.car;
	if (!isMark(mark)) return fillList(m, template, scope, level);
	if (level === 0 && mark === COMMA) return m.first(template.cdr, scope);
	if (level === 0 && mark === SPLICE) fail('",@" must stand inside a list.');
	const inner = fillList(m, template.cdr, scope, level + (mark === BACKQUOTE ? 1 : -1));
	return Object.assign(m.cons(mark, inner), { span: template.span });
}

/** The copy keeps the spans of the template, so that what a macro builds leads back to the source. */
function fillList(m: Machine, template: Value, scope: Scope, level: number): Value {
	const start = new Cons(null, null);
	let last = start;
	let rest = template;
	// The reader makes (a \, b) of (a . ,b), so a mark in the middle starts the tail.
	for (; rest instanceof Cons && !isMark(rest.car); rest = rest.cdr) {
		m.budget.step(1);
		const item = rest.car;
		if (level > 0 || !(item instanceof Cons) || item.car !== SPLICE) {
			last = last.cdr = m.cons(fill(m, item, scope, level), null, rest.carSpan);
			continue;
		}
		const spliced = m.first(item.cdr, scope);
		if (rest.cdr === null) {
			last.cdr = spliced;
			if (last === start) return spliced;
		} else if (spliced instanceof Cons) {
			for (const cell of m.cells(spliced)) last = last.cdr = m.cons(cell.car, null, cell.carSpan);
		} else {
			for (const element of elementsOf(m, spliced)) last = last.cdr = m.cons(element, null);
		}
	}
	if (rest !== null) last.cdr = fill(m, rest, scope, level);
	if (last !== start && template instanceof Cons) (start.cdr as Cons).span = template.span;
	return start.cdr;
}

/** What a backquote evaluates of its template. */
export function unquoted(template: Value, level = 0): Value[] {
	if (Array.isArray(template)) return template.flatMap((item) => unquoted(item, level));
	const found: Value[] = [];
	for (; template instanceof Cons; template = template.cdr) {
		if (template.car === BACKQUOTE) level++;
		else if (template.car !== COMMA && template.car !== SPLICE)
			for (const form of unquoted(template.car, level)) found.push(form);
		else if (level-- === 0) return [...found, ...itemsOf(template.cdr)];
	}
	return Array.isArray(template) ? [...found, ...unquoted(template, level)] : found;
}

export const backquote: Forms = {
	'` backquote': (m, args, scope) => fill(m, car(args), scope, 0)
};
