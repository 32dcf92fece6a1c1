// How users reach an archive.
import { printString } from '../../lisp';
import { quoted } from '../diagnostics';
import { pageFile } from '../names';
import type { Ledger } from '../published';

export interface Address {
	/** The archive's name in `package-archives`, and the site's title. */
	name: string;
	/** Where it is served, with a final slash. */
	url?: string;
}

export const DEFAULT_NAME = 'my-elpa';
export const EXAMPLE_URL = 'https://example.org/elpa/';

/** What is given now, or else what the archive was last built with. Throws on a bad value. */
export function addressOf(given: Partial<Address>, last?: Pick<Ledger, 'name' | 'url'>): Address {
	const name = given.name?.trim() || last?.name || DEFAULT_NAME;
	const written = given.url?.trim() || last?.url;
	// Emacs makes a folder of the name.
	if (!/^[\p{L}\p{N}][\p{L}\p{N} ._+-]{0,63}$/u.test(name)) {
		throw new Error(`${quoted(name)} cannot name an archive. Use letters, digits and dashes.`);
	}
	if (!written) return { name };
	if (!/^https?:\/\/[^?#\s]+$/i.test(written) || !URL.canParse(written)) {
		throw new Error(`${quoted(written)} is not the URL of a folder, such as ${EXAMPLE_URL}.`);
	}
	return { name, url: new URL(written).href.replace(/\/?$/, '/') };
}

/** Where a package's page will be served, if that is known. */
export function pageUrl(name: string, { url }: Address): string | undefined {
	return url && url + encodeURIComponent(pageFile(name));
}

/** The line for a user's init file. `location` is a URL or an absolute folder name. */
export function archiveLine(name: string, location: string): string {
	const folder = location.replace(/[/\\]?$/, '/');
	return `(add-to-list 'package-archives '(${printString(name)} . ${printString(folder)}) t)`;
}
