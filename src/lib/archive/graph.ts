// Orders and lays out dependency graphs.

/**
 * The strongly connected components of all that `names` lead to, each after those that it needs.
 * This is Tarjan's algorithm with its own stack, as a chain may be longer than the call stack.
 */
export function components(names: string[], needs: (name: string) => string[]): string[][] {
	const groups: string[][] = [];
	const open: string[] = [];
	/** Where a name stands in `open`; Infinity once it is in a group. */
	const places = new Map<string, number>();
	const path = [{ place: -1, low: -1, rest: names.toReversed() }];
	for (let top = path[0]; top; top = path.at(-1)!) {
		const next = top.rest.pop();
		if (next === undefined) {
			path.pop();
			if (path.length === 0) break;
			path.at(-1)!.low = Math.min(path.at(-1)!.low, top.low);
			if (top.low < top.place) continue;
			groups.push(open.splice(top.place));
			for (const name of groups.at(-1)!) places.set(name, Infinity);
		} else if (places.has(next)) top.low = Math.min(top.low, places.get(next)!);
		else {
			const place = open.push(next) - 1;
			places.set(next, place);
			path.push({ place, low: place, rest: needs(next).toReversed() });
		}
	}
	return groups;
}

export interface Cell {
	column: number;
	row: number;
}

/**
 * Puts each name left of all that it needs, but for cycles, which share a column. Each name
 * stands as near as it can to the rows of those that need it.
 */
export function layOut(names: string[], needs: (name: string) => string[]): Map<string, Cell> {
	const neededBy = new Map<string, string[]>();
	const columnOf = new Map<string, number>();
	const columns: string[][] = [];
	for (const group of components(names.toReversed(), needs).reverse()) {
		const column = group.reduce((most, name) => Math.max(most, columnOf.get(name) ?? 0), 0);
		for (const name of group) {
			(columns[column] ??= []).push(name);
			for (const next of needs(name)) {
				columnOf.set(next, Math.max(columnOf.get(next) ?? 0, column + 1));
				neededBy.set(next, [...(neededBy.get(next) ?? []), name]);
			}
		}
	}
	const cells = new Map<string, Cell>();
	columns.forEach((members, column) => {
		const wishes = members.map((name) => {
			const rows = (neededBy.get(name) ?? []).flatMap((other) => cells.get(other)?.row ?? []);
			return { name, wish: Math.floor(rows.reduce((a, b) => a + b, 0) / (rows.length || 1)) };
		});
		let row = -1;
		for (const { name, wish } of wishes.sort((a, b) => a.wish - b.wish)) {
			cells.set(name, { column, row: (row = Math.max(row + 1, wish)) });
		}
	});
	return cells;
}
