/** What a build does with a package, each with the words that the plan shows. */
export const STATUSES = {
	new: 'new',
	updated: 'updated',
	unchanged: 'unchanged',
	unbumped: 'changed but not bumped',
	withheld: 'withheld',
	failed: 'failed'
} as const;

export type Status = keyof typeof STATUSES;

/** The statuses that occur, each with its number of packages. */
export function tally(packages: readonly { status: Status }[]): [Status, number][] {
	return (Object.keys(STATUSES) as Status[])
		.map((status): [Status, number] => [status, packages.filter((p) => p.status === status).length])
		.filter(([, count]) => count > 0);
}

/** Such as `2 new, 1 failed`. */
export function summarize(packages: readonly { status: Status }[]): string {
	return tally(packages)
		.map(([status, count]) => `${count.toLocaleString('en-US')} ${STATUSES[status]}`)
		.join(', ');
}
