// A package's Atom feed and its badge.
import { pageFile } from '../names';
import type { Listing } from '../plan';
import { joinVersion } from '../version';
import type { Address } from './address';
import { markup } from './html';

export const feedFile = (name: string): string => `${name}.xml`;
export const badgeFile = (name: string): string => `${name}.svg`;

export function feed({ entry, releases }: Listing, { name: archive, url = '' }: Address): string {
	const { name, summary, maintainers } = entry;
	// Without the URL, so that readers see no new entries when the archive moves.
	const id = `urn:elpa:${encodeURIComponent(archive)}:${encodeURIComponent(name)}`;
	const href = (file: string): string => url + encodeURIComponent(file);
	const entries = releases.map(({ version, file, date, size }) => {
		const shown = joinVersion(version);
		return markup`<entry>
<title>${name} ${shown}</title>
<id>${id}:${shown}</id>
<updated>${date}T00:00:00Z</updated>
<link href="${href(pageFile(name))}"/>
<link rel="enclosure" href="${href(file)}" length="${size}"/>
<summary>Version ${shown} of ${name} is in ${archive}.</summary>
</entry>
`;
	});
	return markup`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<title>${name}</title>
<subtitle>${summary}</subtitle>
<id>${id}</id>
<updated>${releases[0]?.date ?? '1970-01-01'}T00:00:00Z</updated>
<author><name>${maintainers[0]?.name ?? archive}</name></author>
<link rel="self" href="${href(feedFile(name))}"/>
<link href="${href(pageFile(name))}"/>
${entries}</feed>
`.text;
}

export function badge({ entry }: Listing, { name: archive }: Address): string {
	const release = `${entry.name} ${joinVersion(entry.version)}`;
	// No font is at hand to measure, so each text is stretched to an estimate.
	const [left, right] = [archive, release].map((text) => Math.ceil(6.3 * text.length) + 12);
	const label = (text: string, from: number, width: number) =>
		markup`<text x="${from + 6}" y="14" textLength="${width - 12}" lengthAdjust="spacingAndGlyphs">${text}</text>`;
	return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${left + right}" height="20" role="img">
<title>${archive}: ${release}</title>
<rect width="${left + right}" height="20" rx="3" fill="#5540bd"/>
<path d="M3 0H${left}V20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3" fill="#4a4952"/>
<g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">${label(archive, 0, left)}${label(release, left, right)}</g>
</svg>
`.text;
}
