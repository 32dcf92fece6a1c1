// Takes from a pattern the byte strings that every match needs.
import type { Format } from '../newline';
import { K } from './kernel';
import type { Atom, Node } from './pattern';
import { spell, type Spelling } from './spelling';

/** A line can match only if it holds one of these. */
export type Needles = Spelling[];

const MAX_NEEDLES = 32;
/** How many of a pattern's requirements are weighed against each other. */
const MAX_OPTIONS = 12;
const EMPTY: Spelling = { sets: [], exact: true, strays: [] };
/** Takes no bytes, but may still refuse a match. */
const CONDITION: Spelling = { ...EMPTY, exact: false };

/** The ways to write the next stretch of a match; or a gap of unknown length, and what it needs. */
type Part = Needles | { gap: Needles[] };

function concat(a: Spelling, b: Spelling): Spelling {
	const sets = [...a.sets, ...b.sets];
	return {
		sets: sets.slice(0, K.MAX_NEEDLE),
		exact: a.exact && b.exact && sets.length <= K.MAX_NEEDLE,
		strays: [...new Set([...a.strays, ...b.strays])]
	};
}

/** Joins adjacent parts. One result and no gap means that it spells out the whole. */
function runsOf(parts: Part[]): { runs: Needles[]; whole: boolean } {
	const runs: Needles[] = [];
	let run = [EMPTY];
	let whole = true;
	for (const part of parts) {
		if (!('gap' in part) && run.length * part.length <= MAX_NEEDLES) {
			run = run.flatMap((a) => part.map((b) => concat(a, b)));
			continue;
		}
		whole = false;
		runs.push(run, ...('gap' in part ? part.gap : []));
		run = 'gap' in part ? [EMPTY] : part;
	}
	return { runs: [...runs, run], whole };
}

/** Roughly how many bits of a line the least telling needle pins down. */
function strength(needles: Needles): number {
	const bits = (set: number[]): number => Math.max(0, 6 - Math.log2(set.length || 1));
	return Math.min(...needles.map(({ sets }) => sets.reduce((sum, set) => sum + bits(set), 0)));
}

const strongestFirst = (runs: Needles[]): Needles[] =>
	runs.filter((run) => strength(run) > 0).sort((a, b) => strength(b) - strength(a));

const loosened = (needles: Needles): Needles => needles.map((one) => concat(one, CONDITION));

export interface Requirements {
	/** Each of these is needed, the most telling first. An exact needle is a match by itself. */
	options: Needles[];
	/** How every match starts, if that tells anything. */
	leading?: Needles;
}

export function needlesOf(root: Node, format: Format): Requirements {
	const spellings = new Map<Atom, Spelling | undefined>();

	function partsOf(node: Node): Part[] {
		switch (node.type) {
			case 'atom': {
				if (!spellings.has(node)) spellings.set(node, spell(node, format));
				const spelling = spellings.get(node);
				return [spelling ? [spelling] : { gap: [] }];
			}
			case 'assertion':
				return [[CONDITION]];
			case 'group':
				return partsOf(node.body);
			case 'sequence':
				return node.items.flatMap(partsOf);
			case 'opaque':
				if (node.ahead) return [...partsOf(node.ahead), { gap: [] }];
				if (node.behind) return [{ gap: [] }, ...partsOf(node.behind)];
				return [node.consumes ? { gap: [] } : [CONDITION]];
			case 'repeat': {
				const body = node.min > 0 ? partsOf(node.body) : [];
				const times = Math.min(node.min, Math.floor(K.MAX_NEEDLE / body.length) || 1);
				const least = Array.from({ length: times }, () => body).flat();
				// The least number of rounds stands at the start and, seen from behind, at the end.
				if (times === node.max) return least;
				return [...least, { gap: [] }, ...(body.length > K.MAX_NEEDLE ? [] : least)];
			}
			case 'choice': {
				const branches = node.items.map((item) => runsOf(partsOf(item)));
				const whole = branches.every((branch) => branch.whole);
				const best = branches.flatMap(({ runs }) => strongestFirst(runs)[0] ?? runs[0]);
				if (best.length > MAX_NEEDLES) return [{ gap: [] }];
				return [whole ? best : { gap: [best] }];
			}
		}
	}

	const { runs, whole } = runsOf(partsOf(root));
	return {
		options: strongestFirst(whole ? runs : runs.map(loosened)).slice(0, MAX_OPTIONS),
		leading: strength(runs[0]) > 0 ? runs[0] : undefined
	};
}
