// Plain themes name their colours in many ways, but nearly always right beside the colour.
import { Cons, intern, nameOf, Sym, type Value } from '../../lisp';
import { parseColor } from '../../lisp/colors';
import type { Session } from './session';

const ATTRIBUTE =
	/^:((distant-)?foreground|background|color|box|underline|overline|strike-through|family|font)$/;
const DECLARATIONS = ['defvar', 'defconst', 'defcustom'];
const SET_FACES = intern('custom-theme-set-faces');
const NAME = /^[a-z][\w+*/-]{0,59}$/i;

/**
 * For each colour, the first name that it is written with: `(NAME …COLOUR…)`, `(NAME . COLOUR)`,
 * `(defvar NAME COLOUR)` or `:NAME COLOUR`.
 */
export function colourNames({ loaded, data, machine }: Session): Map<string, string> {
	const names = new Map<string, string>();
	const seen = new Set<Cons>();

	function labelOf({ car: head, cdr: rest }: Cons): string | undefined {
		if (typeof head === 'string') return rest instanceof Cons ? undefined : head;
		if (!(head instanceof Sym)) return undefined;
		if (rest instanceof Cons && rest.cdr !== null)
			return DECLARATIONS.includes(head.name) ? nameOf(rest.car) : undefined;
		return machine.functions.has(head) ? undefined : head.name;
	}

	function visit(value: Value, name = ''): void {
		if (typeof value === 'string' && value !== name && !names.has(value))
			if (NAME.test(name) && name !== 't' && parseColor(value)) names.set(value, name);
		if (!(value instanceof Cons) || seen.has(value)) return;
		// A list of face specs has no names, and such lists are most of a theme.
		if (value.car === SET_FACES) return;
		seen.add(value);
		const label = labelOf(value) ?? name;
		let rest: Value = value;
		for (let before: Value = null; rest instanceof Cons; before = rest.car, rest = rest.cdr) {
			if (!(before instanceof Sym && before.isKeyword)) visit(rest.car, label);
			else if (!ATTRIBUTE.test(before.name)) visit(rest.car, before.name.slice(1));
		}
		if (typeof rest === 'string') visit(rest, label);
	}

	for (const forms of [...loaded.values(), ...data.values()])
		for (const { value } of forms) visit(value);
	return names;
}
