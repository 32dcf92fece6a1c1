// `.elpaignore`: a list for `tar -X`, run on a folder named `NAME-VERSION`.
import { quoted, some, type Findings, type Lines, type Place } from '../diagnostics';
import { glob } from './glob';

export const IGNORE_FILE = '.elpaignore';
/** Bytes in that file, and characters in one of its lines. */
export const MAX_IGNORE_FILE = 256 * 1024;
export const MAX_PATTERN = 1024;

export interface Rule {
	pattern: string;
	place: Place;
	matches(path: string): boolean;
	/** The paths that it has matched. Folders end in a slash. */
	hits: string[];
}

/** Why a pattern in the style of .gitignore matches nothing, and what to write. */
function advice(pattern: string): string {
	const plain = pattern.trim().replace(/^(\.?\/|\*\*\/)+|\/$/g, '');
	if (pattern.startsWith('!')) return 'tar has no negation. Name only the files to leave out.';
	if (pattern.startsWith('#'))
		return 'tar has no comments, so it takes this for a name. Remove it.';
	if (/\{.*,/.test(pattern)) return 'tar has no {a,b}. Give each name a line.';
	if (plain && plain !== pattern) return `This is not .gitignore syntax. Write ${quoted(plain)}.`;
	return 'Check its spelling and letter case, or remove it.';
}

export class IgnoreList {
	readonly #rules: Rule[] = [];

	/** @param root The tarball's folder, which the patterns also see. */
	constructor(
		lines: Lines,
		readonly root: string,
		readonly findings: Findings
	) {
		for (const [index, line] of lines.all.entries()) {
			const pattern = line.trimEnd();
			const place = lines.at(index);
			if (pattern.length > MAX_PATTERN) {
				findings.error(place, `The line has over ${MAX_PATTERN} characters.`, 'Shorten it.');
			} else if (pattern) {
				this.#rules.push({ pattern, place, matches: glob(pattern, false), hits: [] });
			}
		}
	}

	/** The first rule that leaves a path out. The empty path is the root. */
	match(path: string, isFolder: boolean): Rule | undefined {
		const full = path ? `${this.root}/${path}` : this.root;
		const rules = this.#rules.filter((rule) => rule.matches(full));
		for (const rule of rules) rule.hits.push(isFolder ? `${path}/` : path);
		return rules[0];
	}

	/** Reports lines that matched nothing or, by the look of it, more than was meant. */
	review(): void {
		for (const { pattern, place, hits, matches } of this.#rules) {
			const warn = (what: string, remedy: string): void =>
				this.findings.warn(place, `${quoted(pattern)} matches ${what}.`, remedy);
			hits.sort();
			const byRoot = hits.filter((hit) => !matches(hit.replace(/\/$/, '')));
			const nested = hits.filter((hit) => /\/.*(\/|\.el)$/.test(hit));
			const literal = !/[*?[/]/.test(pattern);
			if (hits.length === 0) warn('nothing that would ship', advice(pattern));
			else if (byRoot.length > 0 && !pattern.includes('/')) {
				const why = `Patterns also see the enclosing folder, ${this.root}/`;
				warn(`too much: ${some(byRoot)}`, `${why}, and * matches a slash. Name the files.`);
			} else if (literal && nested.length > 0 && hits.some((hit) => !/\/./.test(hit))) {
				const remedy = 'A pattern matches at any depth. If those must ship, rename them.';
				warn(`more than the top one: also ${some(nested)}`, remedy);
			}
		}
	}
}
