// The web pages of an archive.
import { personText, type Person } from '../headers/people';
import { readDocument, recentNews, type Document } from '../markup/document';
import { FRONT_PAGE, pageFile, PUBLIC_KEY } from '../names';
import type { Listing } from '../plan';
import type { Release } from '../published';
import type { Texts } from '../source/inspect';
import { joinVersion } from '../version';
import { archiveLine, EXAMPLE_URL, pageUrl, type Address } from './address';
import { SCRIPT_FILE, STYLE_FILE } from './assets';
import { badgeFile, feedFile } from './feed';
import { fileLink, joined, markup, nodesHtml, outLink, type Markup } from './html';

export interface Site extends Address {
	listings: Map<string, Listing>;
	signed: boolean;
}

function sizeText(bytes: number): string {
	if (bytes < 1024) return `${bytes} B`;
	const [size, unit] = bytes < 2 ** 20 ? [bytes / 1024, 'KiB'] : [bytes / 2 ** 20, 'MiB'];
	return `${size.toFixed(size < 100 ? 1 : 0)} ${unit}`;
}

function page(title: string, site: Site, body: Markup, head?: Markup): string {
	return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="stylesheet" href="${STYLE_FILE}">
<script src="${SCRIPT_FILE}" defer></script>${head}
</head>
<body>
<header><nav>${fileLink(FRONT_PAGE, site.name)}</nav></header>
<main>
${body}
</main>
</body>
</html>
`.text;
}

function setup({ name, url, signed }: Site): Markup {
	const key = markup`<p>This archive is signed, and Emacs lists none of its packages until you import its key:
save ${fileLink(PUBLIC_KEY)} and give it to <kbd>M-x package-import-keyring</kbd>.</p>`;
	return markup`<p>Add this archive in your init file:</p>
<pre${!url && markup` data-example`}>(require 'package)
${archiveLine(name, url ?? EXAMPLE_URL)}</pre>
${signed && key}`;
}

export function frontPage(site: Site): string {
	const rows = [...site.listings.values()].map(({ entry, releases }) => {
		const { name, version, summary, keywords } = entry;
		const words = [name, summary, ...keywords].join(' ').toLowerCase();
		const cells = [fileLink(pageFile(name), name), joinVersion(version), summary];
		return markup`<tr data-words="${words}">${cells.map((cell) => markup`<td>${cell}</td>`)}<td><time>${releases[0]?.date}</time></td></tr>\n`;
	});
	const count = `${rows.length.toLocaleString('en-US')} Emacs package${rows.length === 1 ? '' : 's'}`;
	const body = markup`<h1>${site.name}</h1>
<p class="lead">${count}</p>
${setup(site)}
<input type="search" aria-label="Search packages" placeholder="Search names, summaries and keywords" hidden>
<table class="list">
<thead><tr><th>Package</th><th>Version</th><th>Summary</th><th>Released</th></tr></thead>
<tbody>
${rows}</tbody>
</table>
<p id="none" hidden>No package matches.</p>`;
	return page(site.name, site, body);
}

async function article(title: string, document: Document | undefined): Promise<Markup | undefined> {
	if (!document) return undefined;
	const content = nodesHtml(await readDocument(document));
	return markup`<h2>${title}</h2>\n<article class="${document.format}">${content}</article>\n`;
}

function personHtml(person: Person) {
	const { email = '' } = person;
	const plain = /^[\w.+-]+@[\w.-]+$/.test(email);
	return plain ? outLink(`mailto:${email}`, personText(person)) : personText(person);
}

/** The index names a package's own page where it has no website, and that is none to link to. */
function websiteOf({ entry, planned }: Listing, site: Site): string | undefined {
	const { url } = planned?.package?.headers ?? entry;
	return url === pageUrl(entry.name, site) ? undefined : url;
}

/** The list's repository, or else the website if it is a repository on a well-known forge. */
function repositoryOf({ planned }: Listing, website = ''): string | undefined {
	const forge = /^https?:\/\/(github\.com|gitlab\.com|codeberg\.org|git\.sr\.ht)\/[^/]+\/[^/#?]+/;
	return planned?.candidate.spec.url ?? forge.exec(website)?.[0];
}

function facts(listing: Listing, site: Site): Markup {
	const { name, requires, keywords, authors, maintainers } = listing.entry;
	const release = ({ file, date, size }: Release): Markup =>
		markup`${fileLink(file)}${site.signed && [' · ', fileLink(`${file}.sig`, 'signature')]}<br><time>${date}</time> <span class="size">· ${sizeText(size)}</span>`;
	const needs = requires.map(({ name, version }) => [
		site.listings.has(name) ? fileLink(pageFile(name), name) : name,
		version.some(Boolean) && ` ≥ ${joinVersion(version)}`
	]);
	const url = websiteOf(listing, site);
	const repository = repositoryOf(listing, url);
	const badge = encodeURIComponent(badgeFile(name));
	const sections = {
		'Latest version': listing.releases.slice(0, 1).map(release),
		Maintainer: maintainers.map(personHtml),
		Author: authors.map(personHtml),
		Website: url ? [outLink(url)] : [],
		Repository: repository ? [outLink(repository)] : [],
		Dependencies: needs.length > 0 ? needs : ['None'],
		Keywords: keywords.length > 0 ? [joined(keywords)] : [],
		'Older versions': listing.releases.slice(1).map(release),
		Follow: [
			fileLink(feedFile(name), 'Atom feed'),
			fileLink(badgeFile(name), markup`<img src="${badge}" alt="Badge">`)
		]
	};
	return markup`${Object.entries(sections).map(
		([title, items]) =>
			items.length > 0 &&
			markup`<h2>${title}</h2>\n<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>\n`
	)}`;
}

export async function packagePage(listing: Listing, texts: Texts, site: Site): Promise<string> {
	const { name, version, summary } = listing.entry;
	const articles = [
		await article('Description', texts.description),
		await article('Readme', texts.readme),
		await article('News', texts.news && recentNews(texts.news))
	];
	const body = markup`<h1>${name} <small>${joinVersion(version)}</small></h1>
<p class="lead">${summary}</p>
<div class="package">
<div>
<h2>Install</h2>
${setup(site)}
<p>Then run <kbd>M-x package-refresh-contents</kbd> and <kbd>M-x package-install RET ${name} RET</kbd>.</p>
</div>
<aside>
${facts(listing, site)}</aside>
<div>
${articles}</div>
</div>`;
	const head = markup`
<link rel="alternate" type="application/atom+xml" title="Releases" href="${encodeURIComponent(feedFile(name))}">`;
	return page(`${name} · ${site.name}`, site, body, head);
}
