// Version numbers as Emacs's `version-to-list` and `package-version-join` treat them.

/** Parts may exceed 2^53. The negative ones stand for `snapshot`, `alpha`, `beta` and `pre`. */
export type Version = readonly bigint[];

/** Characters in a version. It becomes part of a file name. */
export const MAX_VERSION = 80;

const WORDS = ['snapshot', 'alpha', 'beta', 'pre'];
const PRIORITIES: [RegExp, bigint][] = [
	[/^(?:[-._+ ]?(?:snapshot|cvs|git|bzr|svn|hg|darcs|unknown)|[-_+])$/i, -4n],
	[/^[-._+ ]?alpha$/i, -3n],
	[/^[-._+ ]?beta$/i, -2n],
	[/^[-._+ ]?(?:pre|rc)$/i, -1n]
];

/** Undefined for text that Emacs refuses. */
export function parseVersion(text: string): Version | undefined {
	const whole = text.replace(/^\./, '0.');
	if (!/^\d/.test(whole) || text.length > MAX_VERSION) return undefined;
	const parts: bigint[] = [];
	for (const { 0: piece, 1: digits, 2: rest, index } of whole.matchAll(/(\d+)(\D*)/g)) {
		parts.push(BigInt(digits));
		if (rest === '' || rest === '.') continue;
		const priority = PRIORITIES.find(([pattern]) => pattern.test(rest))?.[1];
		const finalLetter = /^[-._+ ]?[a-z]$/i.test(rest) && index + piece.length === whole.length;
		if (priority) parts.push(priority);
		else if (finalLetter) parts.push(BigInt(parseInt(rest.at(-1)!, 36) - 9));
		else return undefined;
	}
	return parts;
}

/** The spelling that Emacs derives file names from. */
export function joinVersion(version: Version): string {
	return version
		.map((part, i) => {
			if (part < 0n) return WORDS[Number(part) + 4];
			return i > 0 && version[i - 1] >= 0n ? `.${part}` : part;
		})
		.join('');
}

/** Negative if `a` is older than `b`, zero if Emacs takes them for the same. */
export function compareVersions(a: Version, b: Version): number {
	for (let i = 0; i < Math.max(a.length, b.length); i++) {
		const [x, y] = [a[i] ?? 0n, b[i] ?? 0n];
		if (x !== y) return x < y ? -1 : 1;
	}
	return 0;
}
