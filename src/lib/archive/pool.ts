/** File operations under way at once: enough to hide their latency, too few to run out of handles. */
const AT_ONCE = 12;

/** Like `Promise.all` over `map`, a few at a time. After a failure, it waits for those under way. */
export async function mapPooled<T, R>(
	items: readonly T[],
	work: (item: T) => Promise<R>,
	atOnce = AT_ONCE
): Promise<R[]> {
	const results: R[] = [];
	const errors: unknown[] = [];
	let next = 0;
	const lane = async (): Promise<void> => {
		while (next < items.length && errors.length === 0) {
			const index = next++;
			results[index] = await work(items[index]);
		}
	};
	await Promise.all(Array.from({ length: atOnce }, () => lane().catch((e) => errors.push(e))));
	if (errors.length > 0) throw errors[0];
	return results;
}
