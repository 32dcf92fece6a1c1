// The Lisp that Emacs reads from an archive: `archive-contents` and `NAME-pkg.el`.
import {
	Cons,
	formsOf,
	headOf,
	integerOf,
	intern,
	itemsOf,
	list,
	listFrom,
	nameOf,
	print,
	quote,
	ReadError,
	readOne,
	symbolOf,
	type Form,
	type Value
} from '../lisp';
import type { Metadata } from './headers/metadata';
import type { Person } from './headers/people';
import { INDEX, isPackageName, type Kind } from './names';
import { compareVersions, joinVersion, type Version } from './version';

export interface IndexEntry extends Metadata {
	kind: Kind;
	/** The entry as it was read, with any keys that another builder wrote. */
	form?: Value;
}

const personForm = ({ name, email }: Person): Value => new Cons(name ?? null, email ?? null);
const versionForm = (version: Version): Value => listFrom(version.map(integerOf));

/** Emacs 28 fails on a list under `:maintainer`, so the full list has a key of its own. */
function extrasOf({ url, keywords, authors, maintainers }: Metadata): [string, Value][] {
	const extras: [string, Value][] = [
		[':url', url ?? null],
		[':keywords', listFrom(keywords)],
		[':authors', listFrom(authors.map(personForm))],
		[':maintainer', maintainers[0] ? personForm(maintainers[0]) : null],
		[':maintainers', maintainers[1] ? listFrom(maintainers.map(personForm)) : null]
	];
	return extras.filter(([, value]) => value !== null);
}

function entryForm(entry: IndexEntry): Value {
	const requires = entry.requires.map((r) => list(symbolOf(r.name), versionForm(r.version)));
	return new Cons(intern(entry.name), [
		versionForm(entry.version),
		listFrom(requires),
		entry.summary,
		intern(entry.kind),
		listFrom(extrasOf(entry).map(([key, value]) => new Cons(intern(key), value)))
	]);
}

/** One entry a line, in the given order. */
export function printIndex(entries: IndexEntry[]): string {
	const line = (entry: IndexEntry): string =>
		` ${print(entry.form ?? entryForm(entry), { escapeNewlines: true })}\n`;
	return `(1\n${entries.map(line).join('')})\n`;
}

/** The text of `NAME-pkg.el`. */
export function printDescriptor(metadata: Metadata): string {
	const { name, version, summary, requires } = metadata;
	const literal = (value: Value): string => print(value instanceof Cons ? quote(value) : value);
	const needs = requires.map((r) => list(symbolOf(r.name), joinVersion(r.version)));
	return [
		';; Generated package description.  -*- coding: utf-8; no-byte-compile: t; lexical-binding: t -*-',
		`(define-package ${[name, joinVersion(version), summary].map(literal).join(' ')}`,
		`  ${literal(listFrom(needs))}`,
		...extrasOf(metadata).map(([key, value]) => `  ${key} ${literal(value)}`)
	]
		.join('\n')
		.concat(')\n');
}

function readVersion(value: Value): Version | undefined {
	const parts = itemsOf(value);
	const valid = parts.every((n) => (typeof n === 'number' || typeof n === 'bigint') && n >= -4);
	return valid && parts.length > 0 ? (parts as number[]).map(BigInt) : undefined;
}

const text = (value: Value | undefined): string | undefined =>
	typeof value === 'string' ? value : undefined;

/** Takes one person or a list of them. */
function readPersons(value: Value | undefined): Person[] {
	if (!(value instanceof Cons)) return [];
	if (value.car instanceof Cons) return itemsOf(value).flatMap(readPersons);
	return [{ name: text(value.car), email: text(value.cdr) }];
}

function readEntry({ value, span }: Form): IndexEntry {
	const name = headOf(value) ?? '';
	const slots = value instanceof Cons && Array.isArray(value.cdr) ? value.cdr : [];
	const version = readVersion(slots[0]);
	const kind = nameOf(slots[3]);
	if (!isPackageName(name) || !version || (kind !== 'single' && kind !== 'tar')) {
		throw new ReadError(`${print(value, { abbreviate: 60 })} is not a package entry.`, span);
	}
	const extras = new Map(
		itemsOf(slots[4]).map((item) => [headOf(item), item instanceof Cons ? item.cdr : null])
	);
	return {
		name,
		version,
		kind,
		summary: text(slots[2]) ?? '',
		requires: itemsOf(slots[1]).map((item) => ({
			name: headOf(item) ?? '',
			version: readVersion(itemsOf(item)[1]) ?? [0n]
		})),
		url: text(extras.get(':url')),
		keywords: itemsOf(extras.get(':keywords')).flatMap((word) => text(word) ?? []),
		authors: readPersons(extras.get(':authors')),
		maintainers: readPersons(extras.get(':maintainers') ?? extras.get(':maintainer')),
		form: value
	};
}

/** The newest entry of each package. Throws a ReadError for anything but an index. */
export function readIndex(source: string): Map<string, IndexEntry> {
	const index = readOne(source, { file: INDEX });
	const [format, ...forms] = formsOf(index);
	if (format?.value !== 1) throw new ReadError('It does not start with "(1".', index.span);
	const entries = forms.map(readEntry).sort((a, b) => compareVersions(a.version, b.version));
	return new Map(entries.map((entry) => [entry.name, entry]));
}
