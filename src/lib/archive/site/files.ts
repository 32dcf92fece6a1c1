// Every file of an archive that describes its packages, made on demand.
import { readText } from '../../files';
import { documentText } from '../markup/document';
import { FRONT_PAGE, INDEX, pageFile, readmeFile } from '../names';
import { listingsOf, type Listing, type Plan } from '../plan';
import type { Texts } from '../source/inspect';
import type { Address } from './address';
import { SCRIPT, SCRIPT_FILE, STYLE, STYLE_FILE } from './assets';
import { badge, badgeFile, feed, feedFile } from './feed';
import { frontPage, packagePage } from './pages';

export interface SiteFile {
	render(): string | Promise<string>;
	/** Whether a published file of this name knows more than can be rendered now. */
	keep?: boolean;
}

/** In the order of writing: the front page comes after all that it links to. */
export function siteFiles(plan: Plan, address: Address, signing: boolean): Map<string, SiteFile> {
	const { files } = plan.published;
	const listings = new Map(listingsOf(plan).map((listing) => [listing.entry.name, listing]));
	const site = { ...address, listings, signed: signing || files.has(`${INDEX}.sig`) };

	async function textsOf({ entry, planned }: Listing): Promise<Texts> {
		if (planned) return planned.package!;
		const readme = files.get(readmeFile(entry.name));
		return { description: readme && { format: 'text', text: (await readText(readme)).text } };
	}

	const result = new Map<string, SiteFile>();
	result.set(STYLE_FILE, { render: () => STYLE }).set(SCRIPT_FILE, { render: () => SCRIPT });
	for (const [name, listing] of listings) {
		const pkg = listing.planned?.package;
		if (pkg) {
			const { description = { format: 'text', text: pkg.headers.summary } } = pkg;
			result.set(readmeFile(name), { render: () => documentText(description) });
		}
		result.set(feedFile(name), { render: () => feed(listing, site) });
		result.set(badgeFile(name), { render: () => badge(listing, site) });
		const render = async (): Promise<string> => packagePage(listing, await textsOf(listing), site);
		result.set(pageFile(name), { render, keep: !pkg });
	}
	return result.set(FRONT_PAGE, { render: () => frontPage(site) });
}
