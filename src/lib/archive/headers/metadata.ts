// What a package says about itself in the comments of its main file.
import { ENCODINGS } from '../../files';
import type { Source } from '../../files/coding';
import { Lines, quoted, type Findings, type Place } from '../diagnostics';
import { parseVersion, type Version } from '../version';
import { Fields, type Field } from './fields';
import { personText, readPeople, type Person } from './people';
import { readRequires, type Requirement } from './requires';

/** What the archive's index says of a package. */
export interface Metadata {
	name: string;
	version: Version;
	summary: string;
	requires: Requirement[];
	url?: string;
	keywords: string[];
	authors: Person[];
	maintainers: Person[];
}

export interface Headers extends Metadata {
	/** Whether `Package-Type` forces a single file, forbids one, or is absent. */
	simple?: boolean;
	commentary: string;
	news: string;
	places: Record<'title' | 'version' | 'requires', Place>;
}

const TITLE = /^;;; ([^ ]*)\.el ---(.*)$/is;

function summaryOf(rest: string): string {
	const text = rest.trim();
	const cookie = text.indexOf('-*-');
	const endsLine = cookie >= 0 && text.endsWith('-*-') && text.length >= cookie + 6;
	return endsLine ? text.slice(0, cookie).trimEnd() : text;
}

/** The uncommented text of a `;;; Name:` section. Deeper headings belong to it. */
function section(lines: string[], names: string): string {
	const heading = new RegExp(`^;;;+ (?:${names}):[ \\t]*$`, 'i');
	const start = lines.findIndex((line) => heading.test(line)) + 1;
	if (start === 0) return '';
	const ends = /^(?:;;;[^;]|;;;+ code:|[ \t]*[^;\s])/i;
	const end = lines.findIndex((line, i) => i >= start && ends.test(line));
	const body = lines.slice(start, end < 0 ? undefined : end);
	const text = body.map((line) => line.replace(/^;+ ?/, '').trimEnd()).join('\n');
	return text.replace(/^\n+/, '').trimEnd();
}

/** `hasCr` tells whether Emacs would see a carriage return at the end of a line. */
function versionOf(fields: Fields, title: number, hasCr: (index: number) => boolean) {
	const { lines, findings } = fields;
	const all = [...fields.named('package-version'), ...fields.named('version')];
	const field = all.find(({ flaw }) => !flaw);
	if (!field) {
		const [why, remedy] = all[0]?.flaw ?? ['', 'Add ";; Version: 1.0" below the title line.'];
		const message = `There is no Version header${why && ` that Emacs reads: ${why}`}.`;
		return findings.error(lines.at(all[0]?.index ?? title), message, remedy);
	}
	const place = lines.at(field.index);
	const [text] = field.values;
	const version = parseVersion(text);
	if (hasCr(field.index)) {
		const message = 'The file mixes line ends, so Emacs reads a carriage return in the version.';
		return findings.error(place, message, 'Save it with only LF, or only CRLF, line ends.');
	}
	if (!version) {
		if (parseVersion(text.trimEnd())) {
			const message = `The version ${quoted(text)} has trailing blanks, which Emacs refuses.`;
			return findings.error(place, message, 'Delete the blanks.');
		}
		const remedy = 'Use numbers and dots, then perhaps alpha, beta, pre or rc: 1.2 or 1.2beta3.';
		return findings.error(place, `${quoted(text)} is not a valid version.`, remedy);
	}
	const outranked = (other: Field): boolean => other.name.length < field.name.length;
	const rival = all.find((other) => other.values[0] !== text && !outranked(other));
	if (rival) {
		const message = `Emacs ignores this version, and takes ${text} from line ${place.line}.`;
		findings.warn(lines.at(rival.index), message, 'Keep one version header.');
	}
	return { version, place };
}

function peopleOf(fields: Fields, key: string): Person[] {
	return fields.every(key).flatMap(({ index, values }) =>
		values.flatMap((line, i) =>
			readPeople(line).map(({ person, damage }) => {
				if (damage) {
					const message = `${damage[0]}. The archive keeps ${quoted(personText(person))}.`;
					fields.findings.warn(fields.lines.at(index + i), message, damage[1]);
				}
				return person;
			})
		)
	);
}

function requiresOf(fields: Fields): Requirement[] {
	return fields.every('package-requires').flatMap(({ index, values }) => {
		const read = readRequires(values.join(' '));
		if ('requires' in read) return read.requires;
		const message = `Package-Requires is unreadable. ${read.error}`;
		fields.findings.error(fields.lines.at(index), message, read.remedy);
		return [];
	});
}

function keywordsOf(fields: Fields): string[] {
	return fields.every('keywords').flatMap(({ values }) => {
		const text = values.join(' ').toLowerCase();
		const words = text.split(text.includes(',') ? ',' : /[ \t]/);
		return words.map((word) => word.trim()).filter(Boolean);
	});
}

function isSimple(fields: Fields): boolean | undefined {
	const field = fields.one('package-type');
	const type = field?.values[0];
	if (field && type !== 'simple' && type?.trim() !== 'multi') {
		const message = `Package-Type ${quoted(type!)} is not exactly "simple", so it means "multi".`;
		const remedy = 'Write "simple" or "multi", in lower case and without trailing blanks.';
		fields.findings.warn(fields.lines.at(field.index), message, remedy);
	}
	return field && type === 'simple';
}

function checkCoding({ encoding, unknownCoding }: Source, lines: Lines, findings: Findings): void {
	const warn = (index: number, message: string): void =>
		findings.warn(lines.at(index), message, 'Save the file as UTF-8.');
	const name = ENCODINGS[encoding];
	const code = lines.all.findIndex((line) => line.startsWith('('));
	const stray = lines.all.slice(0, code).findIndex((line) => line.includes('\ufffd'));
	if (encoding.startsWith('utf-16')) {
		warn(0, `The file is in ${name}, which Emacs may fail to install.`);
	} else if (unknownCoding) {
		warn(0, `Fringe cannot decode ${unknownCoding}, and read ${name}. Names may be garbled.`);
	} else if (stray >= 0) warn(stray, `This line has a byte that is not ${name}.`);
}

/**
 * Reads the headers as Emacs does, but keeps what Emacs would damage or silently drop, with a
 * warning. Undefined without a title or a version; check `findings.failed` for other errors.
 */
export function readHeaders(file: string, source: Source, findings: Findings): Headers | undefined {
	const { text, raw } = source;
	const lines = new Lines(file, text);
	const title = lines.all.findIndex((line) => TITLE.test(line));
	if (title < 0) {
		const near = lines.all.findIndex((line) => /^;+\s*[^;\s]\S{0,200}\.el\b/.test(line));
		const base = file.split(/[/:]/).at(-1);
		const remedy = `Start with ";;; ${base} --- Summary": three semicolons, three dashes.`;
		const place = lines.at(near < 10 ? Math.max(0, near) : 0);
		return findings.error(place, 'The title line is missing or malformed.', remedy);
	}
	const [, name, rest] = TITLE.exec(lines.all[title])!;
	const ending = `;;; ${name}.el ends here`;
	const wanted = ending.toLowerCase();
	const footer = lines.all.findLastIndex((line) => line.toLowerCase().includes(wanted));
	if (footer <= title) {
		const last = lines.all.findLastIndex((line) => line.trim() !== '');
		const message = 'The footer line is missing or malformed, so Emacs 28 refuses the file.';
		findings.error(lines.at(last), message, `End the file with ${quoted(ending)}.`);
	}
	checkCoding(source, lines, findings);

	const fields = new Fields(lines, findings, title, footer > title ? footer : lines.all.length);
	const mixed = raw.includes('\r\n') && /(?<!\r)\n/.test(raw);
	const versioned = versionOf(fields, title, (i) => mixed && raw.split('\n')[i].endsWith('\r'));
	const authors = peopleOf(fields, 'author');
	const maintainers = peopleOf(fields, 'maintainer');
	if (maintainers.length === 0) {
		const message = `There is no Maintainer header${authors[0] ? ', so the authors stand in' : ''}.`;
		findings.warn(lines.at(title), message, 'Add ";; Maintainer: Name <name@example.org>".');
	}
	const summary = summaryOf(rest);
	if (!summary) {
		findings.warn(lines.at(title), 'The title line has no summary.', 'Write one after the dashes.');
	}
	const headers = {
		name,
		summary,
		requires: requiresOf(fields),
		url: fields
			.one('url')
			?.values[0].trim()
			.replace(/^<(.+)>$/, '$1'),
		keywords: keywordsOf(fields),
		authors,
		maintainers: maintainers.length > 0 ? maintainers : authors,
		simple: isSimple(fields),
		commentary: section(lines.all, 'commentary|documentation'),
		news: section(lines.all, 'news')
	};
	if (!versioned) return undefined;
	const requires = lines.at(fields.named('package-requires')[0]?.index ?? title);
	const places = { title: lines.at(title), version: versioned.place, requires };
	return { ...headers, version: versioned.version, places };
}
