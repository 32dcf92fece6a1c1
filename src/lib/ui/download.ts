/** Long enough for the browser to start reading, also when it first asks where to save. */
const KEEP_URL_MS = 10 * 60_000;

/** Offers data as a download. Strings are written in UTF-8. */
export function download(name: string, data: BlobPart | BlobPart[]): void {
	// With this type, the URL can never be shown as a page of this site.
	const blob = new Blob(Array.isArray(data) ? data : [data], { type: 'application/octet-stream' });
	const href = URL.createObjectURL(blob);
	Object.assign(document.createElement('a'), { href, download: name }).click();
	setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

export async function copyText(text: string): Promise<void> {
	try {
		await navigator.clipboard.writeText(text);
	} catch (cause) {
		throw new Error('The browser refused to copy. Select the text and copy it.', { cause });
	}
}
