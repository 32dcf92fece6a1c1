// Numbers and times as the interface shows them. The locale is fixed, as scripts read these.
const GROUPED = new Intl.NumberFormat('en-US');
const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

export function formatCount(count: number): string {
	return GROUPED.format(count);
}

/** `1 file`, `1,234 files`. */
export function plural(count: number, one: string, many = `${one}s`): string {
	return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function formatBytes(bytes: number): string {
	const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
	const value = bytes / 1024 ** power;
	return `${Number(value.toFixed(power === 0 || value >= 100 ? 0 : 1))} ${UNITS[power]}`;
}

/** How long ago a time was, such as `3 days ago`. Both are milliseconds since the epoch. */
export function formatAge(time: number, now = Date.now()): string {
	const minutes = (now - time) / 60_000;
	const steps = { year: 525_960, month: 43_830, day: 1440, hour: 60, minute: 1 };
	const step = Object.entries(steps).find(([, length]) => minutes >= length);
	return step ? `${plural(Math.floor(minutes / step[1]), step[0])} ago` : 'just now';
}
