import type { Port } from '../ports';

/** A stretch of text, which may lead to a bug of the same port or to a web page. */
export interface Span {
	text: string;
	bug?: number;
	url?: string;
}

const LINK =
	/\bhttps?:\/\/[^\s<>"]*[^\s<>"'`.,;:!?)\]]|(?:\bbug ?#|(?<![\w&#/])#(?=\d{4})|\bbug (?=\d{4}))([1-9]\d{0,8})\b/gi;
/** Other hosts under which a port's bugs are linked. */
const MIRRORS: Record<string, string[]> = { gnu: ['bugs.gnu.org', 'issues.guix.gnu.org'] };

function bugAt(address: string, port: Port): number | undefined {
	const { hostname, pathname, search } = new URL(address);
	if (hostname !== port.domain && !MIRRORS[port.flavour]?.includes(hostname)) return undefined;
	const number = /^\/(\d{1,9})$/.exec(pathname) ?? /[?&;]bug=(\d{1,9})\b/.exec(search);
	return number ? Number(number[1]) : undefined;
}

/** Finds `bug#123`, `#1234` and http(s) URLs. The spans' texts add up to `text`. */
export function findLinks(text: string, port: Port): Span[] {
	const spans: Span[] = [];
	let at = 0;
	for (const { 0: written, 1: number, index } of text.matchAll(LINK)) {
		if (!number && !URL.canParse(written)) continue;
		const bug = number ? Number(number) : bugAt(written, port);
		spans.push(
			{ text: text.slice(at, index) },
			{ text: written, ...(bug ? { bug } : { url: written }) }
		);
		at = index + written.length;
	}
	return [...spans, { text: text.slice(at) }];
}
