/** Browsers word these for programmers, and differently each. */
const PLAIN: Record<string, string> = {
	NotFoundError: 'it was moved or deleted.',
	NotReadableError: 'it changed on disk, or the system refused to read it.',
	NotAllowedError: 'the browser withdrew its permission. Open it again to allow access.',
	NoModificationAllowedError: 'it is read-only or locked by another program.',
	QuotaExceededError: 'the disk is full.'
};

/** The `name` of an error, which also survives the trip from a worker. */
export function errorName(error: unknown): string {
	return error instanceof Error ? error.name : '';
}

export function isAbort(error: unknown): boolean {
	return errorName(error) === 'AbortError';
}

/** A sentence for the user about any thrown value. `subject` names the file, where known. */
export function messageOf(error: unknown, subject = 'the file'): string {
	const plain = PLAIN[errorName(error)];
	if (plain) return `Could not use ${subject}: ${plain}`;
	return error instanceof Error ? error.message : String(error);
}

export function readOnlyError(name: string): Error {
	return new Error(`${name} is open read-only. Download the result instead.`);
}

/** For bytes that are asked of a version that no longer exists. `where` is such as `on disk`. */
export function changedError(name: string, where: string): Error {
	const error = new Error(`${name} changed ${where} since it was read.`);
	return Object.assign(error, { name: 'ChangedError' });
}

/** Whether a read failed because the file is no longer as it was when it was opened. */
export function isStale(error: unknown): boolean {
	return ['NotReadableError', 'NotFoundError', 'ChangedError'].includes(errorName(error));
}
