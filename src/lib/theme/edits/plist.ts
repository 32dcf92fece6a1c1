// Reads and changes a property list in the syntax of a simplified spec, as text.
import { Cons, nameOf, QUOTE, readAll, Sym, unquote, type Form } from '../../lisp';
import { toDatum } from '../load/datum';
import { quoted } from '../templates';
import { applyEdits, itemsIn, remove } from './text';

/** The items of a written list of keywords and values; undefined for any other text. */
function itemsOfPlist(text: string): Form[] | undefined {
	const [form] = readAll(text).forms;
	if (!form || form.value === null) return form && [];
	const { value } = form;
	return value instanceof Cons && value.car instanceof Sym && value.car.isKeyword
		? itemsIn(form)
		: undefined;
}

/** `'(:style wave)` as `(:style 'wave)`, in which a palette name can stand. Other text stays. */
function unquoted(text: string): string {
	const value = readAll(text).forms[0]?.value;
	if (!(value instanceof Cons) || value.car !== QUOTE) return text;
	const list = toDatum(unquote(value));
	return Array.isArray(list) ? `(${list.map(quoted).join(' ')})` : list === null ? '()' : text;
}

/** The text of each value by its keyword. Undefined if the text is no written property list. */
export function propertiesOf(plist: string): Map<string, string> | undefined {
	const text = unquoted(plist);
	const items = itemsOfPlist(text);
	if (!items) return undefined;
	const properties = new Map<string, string>();
	for (let i = 0; i + 1 < items.length; i += 2) {
		const { from, to } = items[i + 1].span;
		properties.set(nameOf(items[i].value) ?? '', text.slice(from, to));
	}
	return properties;
}

function spliced(text: string, from: number, to: number, insert: string): string {
	return text.slice(0, from) + insert + text.slice(to);
}

/** Sets a property where it last stands, or at the end. Without a value, removes it everywhere. */
export function withProperty(plist: string, key: string, value?: string): string {
	const text = unquoted(plist);
	const items = itemsOfPlist(text) ?? [];
	const at = items.findLastIndex((item, i) => i % 2 === 0 && nameOf(item.value) === key);
	if (at < 0) {
		if (value === undefined) return plist;
		const end = items.at(-1)?.span.to;
		const padding = items.length % 2 ? ' nil' : '';
		return end ? spliced(text, end, end, `${padding} ${key} ${value}`) : `(${key} ${value})`;
	}
	const [name, old] = [items[at].span, items[at + 1]?.span];
	if (value !== undefined) {
		return old
			? spliced(text, old.from, old.to, value)
			: spliced(text, name.to, name.to, ` ${value}`);
	}
	const files = new Map([['', text]]);
	const edit = remove(files, { file: '', from: name.from, to: (old ?? name).to });
	return withProperty(applyEdits(files, [edit]).files.get('')!, key);
}

/** Gives a property another keyword. */
export function withKeyRenamed(plist: string, key: string, name: string): string {
	const text = unquoted(plist);
	const found = itemsOfPlist(text)?.find((item, i) => i % 2 === 0 && nameOf(item.value) === key);
	return found ? spliced(text, found.span.from, found.span.to, name) : plist;
}

/** The parts of an `:underline` or `:box` value, also of the short forms: t, a width or a colour. */
export function partsOf(value: string | undefined): Map<string, string> {
	if (value === undefined || /^(t|nil|'unspecified)$/.test(value)) return new Map();
	return (
		propertiesOf(value) ??
		new Map([[/^(-?\d+$|'\()/.test(value) ? ':line-width' : ':color', value]])
	);
}

/** An `:underline` or `:box` value with one part changed. */
export function withPart(value: string | undefined, key: string, part?: string): string {
	const long = value !== undefined && propertiesOf(value) !== undefined;
	const list = long ? value : `(${[...partsOf(value)].flat().join(' ')})`;
	const changed = withProperty(list, key, part);
	return propertiesOf(changed)?.size ? changed : 't';
}
