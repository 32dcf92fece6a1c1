// Plain themes name their colours in many ways, but nearly always right beside the colour.
import { Cons, itemsOf, nameOf, Sym, type Value } from '../../lisp';
import { parseColor } from '../../lisp/colors';
import type { Session } from './session';

const ATTRIBUTE =
	/^:((distant-)?foreground|background|color|box|underline|overline|strike-through|family|font)$/;
const NAME = /^[a-z][\w+*/-]{0,59}$/i;

/**
 * For each colour, the first name that it is written with: `(NAME …COLOUR…)`, `(NAME . COLOUR)`,
 * `(defvar NAME COLOUR)` or `:NAME COLOUR`.
 */
export function colourNames({ loaded, data, machine }: Session): Map<string, string> {
	const names = new Map<string, string>();
	const seen = new Set<Cons>();

	function labelOf(list: Cons): string | undefined {
		const items = itemsOf(list);
		if (/^def(var|const|custom)$/.test(nameOf(list.car) ?? '')) return nameOf(items[1]);
		if (items.length > 2) return undefined;
		if (typeof list.car === 'string') return items.length === 1 ? list.car : undefined;
		return list.car instanceof Sym && !machine.functions.has(list.car) ? list.car.name : undefined;
	}

	function visit(value: Value, name = ''): void {
		if (typeof value === 'string' && value !== name && !names.has(value))
			if (NAME.test(name) && name !== 't' && parseColor(value)) names.set(value, name);
		if (!(value instanceof Cons) || seen.has(value)) return;
		seen.add(value);
		const label = labelOf(value) ?? name;
		let rest: Value = value;
		for (let key = ''; rest instanceof Cons; rest = rest.cdr) {
			if (!ATTRIBUTE.test(key)) visit(rest.car, key[0] === ':' ? key.slice(1) : label);
			key = nameOf(rest.car) ?? '';
		}
		if (typeof rest === 'string') visit(rest, label);
	}

	for (const forms of [...loaded.values(), ...data.values()])
		for (const { value } of forms) visit(value);
	return names;
}
