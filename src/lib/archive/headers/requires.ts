import { Cons, itemsOf, nameOf, print, readAll, type Value } from '../../lisp';
import { quoted } from '../diagnostics';
import { parseVersion, type Version } from '../version';

export interface Requirement {
	name: string;
	version: Version;
}

export type Requires = { requires: Requirement[] } | { error: string; remedy: string };

const SHAPE = 'Write one list of lists: ((emacs "27.1") (plum "0.3")).';
const shown = (value: Value): string => print(value, { abbreviate: 80 });

/** Reads the value of a Package-Requires header, its lines joined. */
export function readRequires(text: string): Requires {
	const fail = (error: string, remedy = SHAPE): Requires => ({ error, remedy });
	const { forms, error } = readAll(text);
	if (forms.length === 0) {
		const remedy = 'Close every parenthesis, and indent further lines by two blanks or more.';
		return fail(error?.message ?? 'It holds only a comment.', remedy);
	}
	const [{ value, span }] = forms;
	if (forms.length > 1 || error) {
		const rest = quoted(text.slice(span.to).trim());
		return fail(`${rest} follows the list.`, 'Remove it, or put a semicolon before it.');
	}
	if (value !== null && !(value instanceof Cons)) return fail(`${shown(value)} is not a list.`);
	if (nameOf(value?.car) === 'quote') return fail('The list is quoted.', 'Remove the quote mark.');
	const requires: Requirement[] = [];
	for (const item of itemsOf(value)) {
		const [head, written = '0'] = item instanceof Cons ? itemsOf(item) : [item];
		const name = nameOf(head);
		const dotted = item instanceof Cons && item.cdr !== null && !(item.cdr instanceof Cons);
		if (!name || dotted) return fail(`${shown(item)} is not a requirement.`);
		if (typeof written !== 'string') {
			const remedy = `Put it in double quotes: (${name} "${shown(written)}").`;
			return fail(`The version of ${name} is not a string.`, remedy);
		}
		const version = parseVersion(written);
		if (!version) {
			return fail(`${quoted(written)} is not a version of ${name}.`, 'Use numbers and dots.');
		}
		requires.push({ name, version });
	}
	return { requires };
}
