// A port is one Debbugs tracker, with the words that it knows.

/** Which dialect a tracker speaks. Of a self-hosted one that is unknown, so it may use both. */
export type Flavour = 'gnu' | 'debian' | 'other';

export interface Port {
	name: string;
	/** The folder that holds soap.cgi and bugreport.cgi. Ends in a slash. */
	cgi: string;
	/** Where its mail goes, as in `control@DOMAIN`. */
	domain: string;
	flavour: Flavour;
}

const words = (text: string): string[] => text.split(' ');

/** Highest first. */
export const SEVERITIES = words('critical grave serious important normal minor wishlist');

const SHARED_TAGS = words(
	'patch wontfix moreinfo unreproducible fixed pending help security confirmed'
);
const GNU_TAGS = words('notabug easy');
const DEBIAN_TAGS = [
	...words('upstream fixed-upstream fixed-in-experimental newcomer ftbfs a11y l10n ipv6 lfs d-i'),
	...words('sid experimental'),
	...words('bookworm trixie forky').flatMap((release) => [release, `${release}-ignore`])
];

export const WORDS: Record<Flavour, { severities: string[]; tags: string[] }> = {
	gnu: { severities: SEVERITIES.slice(2), tags: [...SHARED_TAGS, ...GNU_TAGS] },
	debian: { severities: SEVERITIES, tags: [...SHARED_TAGS, ...DEBIAN_TAGS] },
	other: { severities: SEVERITIES, tags: [...SHARED_TAGS, ...GNU_TAGS, ...DEBIAN_TAGS] }
};

export const PUBLIC_PORTS: Port[] = [
	{ name: 'gnu', cgi: 'https://debbugs.gnu.org/cgi/', domain: 'debbugs.gnu.org', flavour: 'gnu' },
	{
		name: 'debian',
		cgi: 'https://bugs.debian.org/cgi-bin/',
		domain: 'bugs.debian.org',
		flavour: 'debian'
	}
];

/** Invented bugs that live in the page. No tracker can have a name with this first character. */
export const EXAMPLE_PORT: Port = {
	name: '_example',
	cgi: '',
	domain: 'bugs.example.org',
	flavour: 'gnu'
};

/** The name as it is kept: in lower case, and `gnu` for debbugs.el's `gnu.org`. */
export function portName(text: string): string {
	return text
		.trim()
		.toLowerCase()
		.replace(/^(gnu|debian)\.org$/, '$1');
}

export function portTitle({ name }: Port): string {
	if (name === EXAMPLE_PORT.name) return 'the example';
	return name === 'gnu' ? 'GNU' : name === 'debian' ? 'Debian' : name;
}

/** An http(s) URL as a folder, with a final slash. `what` names it in the error. */
export function folderUrl(text: string, what: string): string {
	const url = URL.canParse(text) ? new URL(text) : undefined;
	if (!url || !/^https?:$/.test(url.protocol)) {
		throw new Error(`${what} must start with http:// or https://, not "${text}".`);
	}
	if (url.username || url.password) throw new Error(`${what} cannot hold a user or a password.`);
	return url.origin + url.pathname.replace(/\/((soap|bugreport)\.cgi)?$|$/, '/');
}

/** Reads `NAME=CGI_URL`. The URL may be that of the folder, or of soap.cgi in it. */
export function parsePort(spec: string): Port {
	const [, given, url] = /^\s*([a-z0-9][\w.-]*)\s*=(.*)$/i.exec(spec) ?? [];
	if (!given) {
		throw new Error(
			`A tracker is given as NAME=CGI_URL, such as own=https://bugs.example.org/cgi/, not "${spec}".`
		);
	}
	const name = portName(given);
	const cgi = folderUrl(url.trim(), `The URL of ${name}`);
	const known = PUBLIC_PORTS.find((port) => port.name === name);
	return known ? { ...known, cgi } : { name, cgi, domain: new URL(cgi).hostname, flavour: 'other' };
}

export function formatPort({ name, cgi }: Port): string {
	return `${name}=${cgi}`;
}

/** The public ports and those in `specs`. A later one replaces an earlier one of its name. */
export function portsWith(specs: string[]): Port[] {
	const all = [...PUBLIC_PORTS, ...specs.map(parsePort)];
	return [...new Map(all.map((port) => [port.name, port])).values()];
}
