// The names of packages, and of the files that an archive holds for them.
import { joinVersion, type Version } from './version';

export type Kind = 'single' | 'tar';

/** Bytes in a package's name. */
export const MAX_NAME = 128;

export const INDEX = 'archive-contents';
export const FRONT_PAGE = 'index.html';
export const LEDGER = 'releases.json';
export const PUBLIC_KEY = 'public-key.asc';

/** Whether a name is safe as the start of a file name and of a URL, on any system. */
export function isPackageName(name: string): boolean {
	return (
		/^[\p{L}\p{N}@][\p{L}\p{M}\p{N}@+=_.-]*$/u.test(name) &&
		name !== 'nil' &&
		new TextEncoder().encode(name).length <= MAX_NAME
	);
}

export function releaseFile(release: { name: string; version: Version; kind: Kind }): string {
	const { name, version, kind } = release;
	return `${name}-${joinVersion(version)}.${kind === 'tar' ? 'tar' : 'el'}`;
}

export function readmeFile(name: string): string {
	return `${name}-readme.txt`;
}

/** A package named `index` must not take the site's front page. */
export function pageFile(name: string): string {
	return `${name.toLowerCase() === 'index' ? '_' : ''}${name}.html`;
}
