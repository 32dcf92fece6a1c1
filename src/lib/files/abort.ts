/** Settles like `work`, but rejects at once when `signal` aborts, after calling `onabort`. */
export function untilAborted<T>(
	work: Promise<T>,
	signal: AbortSignal | undefined,
	onabort?: () => void
): Promise<T> {
	if (!signal) return work;
	return new Promise((resolve, reject) => {
		const abort = (): void => {
			onabort?.();
			reject(signal.reason);
		};
		work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
		if (signal.aborted) abort();
		else signal.addEventListener('abort', abort, { once: true });
	});
}
