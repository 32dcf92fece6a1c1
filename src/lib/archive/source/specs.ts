// Package lists: the classic `externals-list`, and `elpa-packages`.
import {
	Cons,
	formsOf,
	itemsOf,
	nameOf,
	print,
	ReadError,
	readOne,
	type Form,
	type Value
} from '../../lisp';
import { Lines, type Place } from '../diagnostics';

export const LISTS = ['externals-list', 'elpa-packages'];

export type Move = [from: string, to: string];

export interface Spec {
	name: string;
	place: Place;
	/** What is wrong with the entry. Its package cannot be built. */
	fault?: string;
	/** The upstream repository. */
	url?: string;
	/** The package whose repository this one shares. */
	shares?: string;
	/** Paths in the Emacs tree, with their places in the package. */
	core?: Move[];
	excludes: string[];
	ignored: string[];
	renames: Move[];
	lispDir?: string;
	mainFile?: string;
	/** False forces the Commentary. */
	readme?: string | false;
	news?: string;
	maintainer?: string;
	/** Options that the builder reports and does not follow, each with its value. */
	unfollowed: [key: string, value: string][];
}

const KINDS = [':subtree', ':external', ':url', ':core'];
const UNFOLLOWED = /^:(make|shell-command|doc|pdf|release-branch|version-map|rolling-release)$/;

const shown = (value: Value): string => print(value, { abbreviate: 100 });
const many = (value: Value): Value[] => (typeof value === 'string' ? [value] : itemsOf(value));

function textOf(value: Value): string {
	if (typeof value !== 'string') throw new TypeError(`${shown(value)} is not a string.`);
	return value;
}

/** A path without `.` steps. A final slash stays. */
function pathOf(value: Value): string {
	const path = textOf(value);
	if (/^([/~]|[a-z]:)|[\\\0]|(^|\/)\.\.(\/|$)/i.test(path)) {
		throw new TypeError(`The path ${shown(path)} leads out of the package.`);
	}
	return path
		.replace(/(?<=^|\/)\.(\/|$)/g, '')
		.replace(/\/+/g, '/')
		.replace(/^\//, '');
}

function moveOf(value: Value): Move {
	const [from, to = ''] = value instanceof Cons ? itemsOf(value) : [value];
	return [pathOf(from), pathOf(to ?? '')];
}

function apply(spec: Spec, key: string, value: Value): void {
	if (key === ':core') spec.core = many(value).map(moveOf);
	else if (value === null) return;
	else if (KINDS.includes(key) && typeof value === 'string') spec.url = value;
	else if (KINDS.includes(key)) spec.shares = nameOf(value);
	else if (key === ':excludes') spec.excludes = many(value).map(textOf);
	else if (key === ':ignored-files') spec.ignored = many(value).map(textOf);
	else if (key === ':renames') spec.renames = itemsOf(value).map(moveOf);
	else if (key === ':lisp-dir') spec.lispDir = pathOf(value).replace(/\/$/, '');
	else if (key === ':main-file') spec.mainFile = pathOf(value);
	else if (key === ':readme') spec.readme = nameOf(value) !== 'ignore' && pathOf(value);
	else if (key === ':news') spec.news = pathOf(value);
	else if (key === ':maintainer' && typeof value === 'string') spec.maintainer = value;
	else if (UNFOLLOWED.test(key)) spec.unfollowed.push([key, shown(value)]);
}

export function emptySpec(name: string, place: Place): Spec {
	return { name, place, excludes: [], ignored: [], renames: [], unfollowed: [] };
}

function readSpec({ value, span }: Form, lines: Lines): Spec {
	const [head, ...options] = itemsOf(value);
	const name = typeof head === 'string' ? head : nameOf(head);
	if (!name) throw new ReadError(`${shown(value)} does not start with a package's name.`, span);
	const spec = emptySpec(name, lines.at(span.line - 1));
	try {
		for (let i = 0; i < options.length; i += 2) {
			const key = nameOf(options[i]);
			if (!key?.startsWith(':')) throw new TypeError(`${shown(options[i])} is not a keyword.`);
			apply(spec, key, options[i + 1] ?? null);
		}
		if (!options.some((option) => KINDS.includes(nameOf(option) ?? ''))) {
			throw new TypeError(`It has none of ${KINDS.join(', ')}.`);
		}
	} catch (error) {
		if (!(error instanceof TypeError)) throw error;
		spec.fault = error.message;
	}
	return spec;
}

/** Reads either kind of list. A bad entry has a `fault`; a bad list throws a ReadError. */
export function readSpecs(file: string, text: string): Spec[] {
	const whole = readOne(text, { file });
	if (whole.value !== null && !(whole.value instanceof Cons)) {
		throw new ReadError('It is not a list of packages.', whole.span);
	}
	const lines = new Lines(file, text);
	return formsOf(whole).map((form) => readSpec(form, lines));
}
