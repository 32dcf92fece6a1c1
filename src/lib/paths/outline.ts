import type { Folder } from '../files/types';
import type { Listing } from './types';

export interface OutlineRow {
	readonly listing: Listing;
	/** Its position in the path. */
	readonly index: number;
	readonly parent?: OutlineRow;
	readonly depth: number;
	/** The directory's own name under its parent's row, else its full name. */
	readonly title: string;
	/** How many rows are nested in this one. They follow it directly. */
	below: number;
	/** Files in it and in those rows. */
	files: number;
}

/** The directories of a path as a tree with counts, which grows as they arrive. */
export class Outline {
	readonly rows: OutlineRow[] = [];
	files = 0;

	add(listing: Listing): void {
		const parent = this.#openRow(listing.parent?.folder);
		const files = listing.files.length;
		this.rows.push({
			listing,
			index: this.rows.length,
			parent,
			depth: parent ? parent.depth + 1 : 0,
			title: parent ? `${listing.folder.name}/` : listing.name,
			below: 0,
			files
		});
		this.files += files;
		for (let above = parent; above; above = above.parent) {
			above.below++;
			above.files += files;
		}
	}

	/** The rows that are not inside a folded one. `folded` holds full names. */
	visible(folded: ReadonlySet<string>): OutlineRow[] {
		const rows: OutlineRow[] = [];
		for (let i = 0; i < this.rows.length; i++) {
			rows.push(this.rows[i]);
			if (folded.size > 0 && folded.has(this.rows[i].listing.name)) i += this.rows[i].below;
		}
		return rows;
	}

	/** A folder's row, if the last row is that one or inside it. */
	#openRow(folder: Folder | undefined): OutlineRow | undefined {
		let row: OutlineRow | undefined = this.rows.at(-1);
		while (row && row.listing.folder !== folder) row = row.parent;
		return row;
	}
}
