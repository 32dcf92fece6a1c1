const two = (n: number): string => String(n).padStart(2, '0');

/** `2026-01-31` in local time, for milliseconds since the epoch. Empty for 0, which is unknown. */
export function formatDay(time: number): string {
	const date = new Date(time);
	return time ? `${date.getFullYear()}-${two(date.getMonth() + 1)}-${two(date.getDate())}` : '';
}

export function formatMinute(time: number): string {
	const date = new Date(time);
	return time ? `${formatDay(time)} ${two(date.getHours())}:${two(date.getMinutes())}` : '';
}
