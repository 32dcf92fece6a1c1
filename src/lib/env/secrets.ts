// Tells which values look like secrets, and where they stand in a text.

const SECRET_NAME =
	/SECRET|PASS(WORD|WD|PHRASE)|TOKEN(?!S|IZ)|CREDENTIAL|APIKEY|(^|_)(KEY|PASS|PWD?|PAT|AUTH|SALT|DSN|COOKIE)(_?\d*$|_BASE$)/i;
/** Such a name tells of a secret, and holds none. */
const ABOUT_SECRET = /_(FILE|PATH|DIR|TTL|LENGTH|EXPIRY|ENABLED)$|^(OLD)?PWD$/i;
const SECRET_TEXT = new RegExp(
	[
		String.raw`(?<=://[^\s:/@]{0,99}:)[^\s/@$]{1,199}(?=@)`,
		String.raw`(?<=[?&;](?:password|pwd|token|secret|api_?key)=)[^\s&;"'$]+`,
		String.raw`\b(?:gh[pousr]_|github_pat_|glpat-|xox[abps]-|[sr]k[-_](?:live|test|proj|ant)?|AKIA|AIza|eyJ)[\w.-]{16,}`,
		String.raw`-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[^-]*`
	].join('|'),
	'g'
);
const LITERAL = /(?<![\w$])(\w+)[ \t]?=[ \t]?(?:'([^'\n]+)|"([^"$`\n]+)"|([^\s"'$`;]+))/dg;
/** Shorter values turn up by chance, so they are masked only under their own name. */
const SHORTEST_SOUGHT = 5;
const MOST_SOUGHT = 200;

export const MASK = '••••••••';

export const isSecretName = (name: string): boolean =>
	SECRET_NAME.test(name) && !ABOUT_SECRET.test(name);

export const isSecret = (name: string, value: string): boolean =>
	value !== '' && (isSecretName(name) || value.search(SECRET_TEXT) >= 0);

/** The secret values among variables, to be looked for in other text. */
export function secretsIn(pairs: [name: string, value?: string][]): string[] {
	const values = pairs.flatMap(([name, value = '']) =>
		isSecretName(name) ? value : (value.match(SECRET_TEXT) ?? [])
	);
	return [...new Set(values)]
		.filter(({ length }) => length >= SHORTEST_SOUGHT)
		.slice(0, MOST_SOUGHT);
}

/** The places of known and likely secrets, in order and apart. */
export function secretRanges(text: string, known: string[]): [from: number, to: number][] {
	const ranges: [number, number][] = [];
	for (const { 0: match, index } of text.matchAll(SECRET_TEXT))
		ranges.push([index, index + match.length]);
	for (const { 1: name, indices } of text.matchAll(LITERAL)) {
		if (isSecretName(name)) ranges.push(indices!.slice(2).find(Boolean)!);
	}
	for (const secret of known) {
		for (let at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + secret.length)) {
			ranges.push([at, at + secret.length]);
		}
	}
	const merged: [number, number][] = [];
	for (const [from, to] of ranges.sort(([a], [b]) => a - b)) {
		const last = merged.at(-1);
		if (last && from <= last[1]) last[1] = Math.max(last[1], to);
		else merged.push([from, to]);
	}
	return merged;
}

export function maskText(text: string, known: string[]): string {
	let [masked, copied] = ['', 0];
	for (const [from, to] of secretRanges(text, known)) {
		masked += text.slice(copied, from) + MASK;
		copied = to;
	}
	return masked + text.slice(copied);
}

export function maskValue(name: string, value: string, known: string[]): string {
	return value !== '' && isSecretName(name) ? MASK : maskText(value, known);
}
