/** Each report makes a page lay out and paint, which takes a core from the search. */
const REPORT_EVERY_MS = 250;

/** Calls `report` at once, and then no more often than a reader can follow. */
export class Throttle {
	#timer: ReturnType<typeof setTimeout> | undefined;
	#owed = false;

	constructor(readonly report: () => void) {}

	request(): void {
		this.#owed = this.#timer !== undefined;
		if (this.#owed) return;
		this.#timer = setTimeout(() => {
			this.#timer = undefined;
			if (this.#owed) this.request();
		}, REPORT_EVERY_MS);
		this.report();
	}

	/** Makes now the report that is waiting, if there is one. */
	flush(): void {
		const owed = this.#owed;
		clearTimeout(this.#timer);
		[this.#timer, this.#owed] = [undefined, false];
		if (owed) this.report();
	}
}
