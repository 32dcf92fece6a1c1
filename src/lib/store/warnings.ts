const given = new Set<string>();
let listener: ((warning: string) => void) | undefined;

/** Tells the user of a storage problem, once for each wording. */
export function warn(warning: string): void {
	if (given.has(warning)) return;
	given.add(warning);
	listener?.(warning);
}

/** Sets who shows warnings, and gives it those that came earlier. */
export function onWarning(show: (warning: string) => void): void {
	listener = show;
	given.forEach((warning) => show(warning));
}
