import { consumed, cost, fold, letterMask, scatteredCost, WORST } from './fuzzy';
import type { Listing, Place } from './types';

/** Among matches of one kind, shorter names come first, up to this length. */
const LENGTHS = 64;
/** The most that one word costs: scattered over the folders and the name. */
const MAX_COST = 3 * WORST + 1;
/** Words of a query past this many are not used, which keeps a rank within 15 bits. */
export const MAX_WORDS = 16;
const UNSCORED = -2;

interface Word {
	text: string;
	/** The part up to the last slash, which only directories can match, and the rest. */
	folders: string;
	name: string;
	mask: number;
}

export function queryWords(query: string): Word[] {
	const texts = fold(query).split(/\s+/).filter(Boolean).slice(0, MAX_WORDS);
	return texts.map((text) => {
		const cut = text.lastIndexOf('/') + 1;
		const name = text.slice(cut);
		return { text, folders: text.slice(0, cut), name, mask: letterMask(name) };
	});
}

/** The files of a path by name. A file's id is its position in the path. */
export class Catalog {
	readonly #directories: { listing: Listing; folded: string; first: number }[] = [];
	/** Namesakes share a number, so that a name is scored once. The next three go by it. */
	readonly #numbers = new Map<string, number>();
	readonly #folded: string[] = [];
	readonly #masks: number[] = [];
	readonly #last: number[] = [];
	/** These go by id. `#previous` is the namesake before, or -1; `#last` starts that chain. */
	readonly #names: number[] = [];
	readonly #lengths: number[] = [];
	readonly #owners: number[] = [];
	readonly #previous: number[] = [];
	/** For each name that `distinction` was asked about, the answers for all its files. */
	readonly #distinctions = new Map<string, Map<Listing, string>>();

	#asked = { query: '', ranks: new Int16Array() };

	get size(): number {
		return this.#owners.length;
	}

	add(listing: Listing): void {
		for (const name of listing.files) {
			const number = this.#numbers.get(name) ?? this.#addName(name);
			this.#previous.push(this.#last[number]);
			this.#last[number] = this.size;
			this.#names.push(number);
			this.#lengths.push(Math.min(LENGTHS - 1, name.length));
			this.#owners.push(this.#directories.length);
		}
		const first = this.size - listing.files.length;
		this.#directories.push({ listing, folded: fold(listing.name), first });
		if (this.#distinctions.size > 0) this.#distinctions.clear();
	}

	at(id: number): Place {
		const { listing, first } = this.#directories[this.#owners[id]];
		return { directory: listing, name: listing.files[id - first] };
	}

	/**
	 * The ids of all files that match each word of a query, best first, and equally good ones in path
	 * order. A word matches when its characters occur in order in the name or, less well, the full name.
	 */
	find(query: string): number[] {
		const words = queryWords(query);
		if (words.length === 0) return this.#owners.map((_, id) => id);
		// A file that failed the last query also fails one that only adds to it.
		const ranks = new Int16Array(this.size);
		if (query.startsWith(this.#asked.query)) ranks.set(this.#asked.ranks);
		for (let id = 0; id < ranks.length; id++) if (ranks[id] >= 0) ranks[id] = this.#lengths[id];
		for (const word of words) this.#score(word, ranks);
		this.#asked = { query, ranks };
		return sortedIds(ranks, (words.length * MAX_COST + 1) * LENGTHS);
	}

	/** The fewest last folders that tell a file from its namesakes; empty if it has none. */
	distinction({ directory, name }: Place): string {
		let known = this.#distinctions.get(name);
		if (!known) {
			const holders: Listing[] = [];
			for (
				let id = this.#last[this.#numbers.get(name) ?? -1] ?? -1;
				id >= 0;
				id = this.#previous[id]
			) {
				holders.push(this.at(id).directory);
			}
			this.#distinctions.set(name, (known = shortestEndings(holders)));
		}
		return known.get(directory) ?? '';
	}

	#addName(name: string): number {
		const folded = fold(name);
		this.#numbers.set(name, this.#folded.length);
		this.#masks.push(letterMask(folded));
		this.#last.push(-1);
		return this.#folded.push(folded) - 1;
	}

	/** Adds a word's cost to each file's rank, or makes it -1. */
	#score({ text, folders, name, mask }: Word, ranks: Int16Array): void {
		const [numbers, names, masks] = [this.#names, this.#folded, this.#masks];
		const costs = new Int8Array(names.length).fill(name ? UNSCORED : 0);
		for (const { listing, folded, first } of this.#directories) {
			const used = consumed(text, folded);
			const end = first + listing.files.length;
			if (used < folders.length) {
				ranks.fill(-1, first, end);
				continue;
			}
			const inFolders = folded.includes(folders) ? 0 : WORST;
			const restMask = letterMask(text.slice(used));
			const viaFolders = inFolders + WORST + 1;
			const whole = used === text.length && folded.includes(text);
			for (let id = first; id < end; id++) {
				if (ranks[id] < 0) continue;
				const n = numbers[id];
				if (costs[n] === UNSCORED)
					costs[n] = (masks[n] & mask) === mask ? cost(name, names[n]) : -1;
				let best = costs[n];
				if (best >= 0) best += inFolders;
				else if (whole) best = viaFolders;
				else if ((masks[n] & restMask) === restMask) {
					best = scatteredCost(text, names[n], used);
					if (best >= 0) best += viaFolders;
				}
				ranks[id] = best < 0 ? -1 : ranks[id] + best * LENGTHS;
			}
		}
	}
}

/** The indexes of the ranks that are not negative, lowest rank first, by a counting sort. */
function sortedIds(ranks: Int16Array, bound: number): number[] {
	const starts = new Int32Array(bound + 1);
	for (let id = 0; id < ranks.length; id++) if (ranks[id] >= 0) starts[ranks[id] + 1]++;
	for (let i = 1; i <= bound; i++) starts[i] += starts[i - 1];
	const ids = new Array<number>(starts[bound]).fill(0);
	for (let id = 0; id < ranks.length; id++) if (ranks[id] >= 0) ids[starts[ranks[id]]++] = id;
	return ids;
}

/** For each of several directories, the shortest end of its name that no other shares. */
function shortestEndings(directories: Listing[]): Map<Listing, string> {
	const endings = new Map<Listing, string>();
	// The members of a group agree in their last `shared` folders.
	const members = directories.map((listing) => ({
		listing,
		folders: listing.name.split('/').slice(0, -1)
	}));
	const groups = [{ members, shared: 0 }];
	for (let group = groups.pop(); group; group = groups.pop()) {
		const { members, shared } = group;
		const byFolder = new Map<string, typeof members>();
		for (const member of members) {
			const { listing, folders } = member;
			const next = folders.at(-1 - shared);
			if (members.length === 1 || next === undefined) {
				endings.set(listing, folders.slice(folders.length - shared).join('/'));
			} else if (byFolder.has(next)) byFolder.get(next)!.push(member);
			else byFolder.set(next, [member]);
		}
		for (const members of byFolder.values()) groups.push({ members, shared: shared + 1 });
	}
	return endings;
}
