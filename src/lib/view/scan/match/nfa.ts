import type { Assertion, Node, Pattern } from './pattern';

/** A larger pattern is left to RegExp. */
const MAX_STEPS = 20_000;
/** A higher count is loosened to "this many or more". */
const MAX_REPEAT = 256;

/** The index that `Step.atom` has where any character will do. */
export const ANY = -1;

export interface Step {
	/** Consumes a character that this atom of the pattern matches. */
	atom?: number;
	assertion?: Assertion;
	/** Notes the position in this column of the match. */
	save?: number;
	/** One step, or two of which RegExp would try the first first. */
	next: number[];
}

/** A Thompson automaton. Step 0 accepts. */
export interface Nfa {
	steps: Step[];
	start: number;
	/** If not, it accepts more than the pattern matches, but never less. */
	exact: boolean;
	/** Whether trying the steps in order also finds the very matches and groups that RegExp does. */
	ordered: boolean;
}

/** A group's number or name. */
export type Capture = number | string;

function canBeEmpty(node: Node): boolean {
	if (node.type === 'sequence') return node.items.every(canBeEmpty);
	if (node.type === 'choice') return node.items.some(canBeEmpty);
	if (node.type === 'repeat' && node.min === 0) return true;
	return 'body' in node ? canBeEmpty(node.body) : node.type !== 'atom';
}

/** Columns 0 and 1 are the match itself; each of `captures` has the next two. */
export function buildNfa({ root, atoms }: Pattern, captures: Capture[] = []): Nfa {
	const steps: Step[] = [{ next: [] }];
	let exact = true;
	let ordered = true;
	let saves = 0;
	const add = (step: Step): number => steps.push(step) - 1;

	function loop(body: (next: number) => number, next: number, greedy = true): number {
		const fork = add({ next: [] });
		steps[fork].next = greedy ? [body(fork), next] : [next, body(fork)];
		return fork;
	}

	/** Adds the steps for `node` followed by step `next`, and returns the first. */
	function build(node: Node, next: number): number {
		if (steps.length > MAX_STEPS) return next;
		switch (node.type) {
			case 'atom':
				return add({ atom: atoms.indexOf(node), next: [next] });
			case 'assertion':
				return add({ assertion: node.kind, next: [next] });
			case 'group': {
				const columns = captures.flatMap((capture, i) =>
					capture === node.index || capture === node.name ? 2 * i + 2 : []
				);
				saves += columns.length;
				const save = (side: number, after: number): number =>
					columns.reduce((to, column) => add({ save: column + side, next: [to] }), after);
				return save(0, build(node.body, save(1, next)));
			}
			case 'sequence':
				return node.items.reduceRight((after, item) => build(item, after), next);
			case 'choice':
				return node.items
					.map((item) => build(item, next))
					.reduceRight((rest, first) => add({ next: [first, rest] }));
			case 'opaque':
				exact = false;
				return node.consumes ? loop((fork) => add({ atom: ANY, next: [fork] }), next) : next;
			case 'repeat': {
				const min = Math.min(node.min, MAX_REPEAT);
				const max = node.max > MAX_REPEAT ? Infinity : node.max;
				if (min !== node.min || max !== node.max) exact = false;
				const { body, greedy } = node;
				const savesBefore = saves;
				let first = max === Infinity ? loop((fork) => build(body, fork), next, greedy) : next;
				for (let i = min; i < max && max < Infinity; i++) {
					const round = build(body, first);
					first = add({ next: greedy ? [round, next] : [next, round] });
				}
				for (let i = 0; i < min; i++) first = add({ next: [build(body, first)] });
				// RegExp refuses an optional round that is empty, and clears groups for each round.
				if ((max > min && canBeEmpty(body)) || (max > 1 && saves > savesBefore)) ordered = false;
				return first;
			}
		}
	}

	const start = build(root, 0);
	if (steps.length > MAX_STEPS)
		return { steps: [steps[0]], start: 0, exact: false, ordered: false };
	return { steps, start, exact, ordered: exact && ordered };
}

/** The steps that consume or accept, among those reached from `from` through assertions that hold. */
export function closure(
	{ steps }: Nfa,
	from: number[],
	holds: (assertion: Assertion) => boolean
): number[] {
	const reached = new Set(from);
	const ends: number[] = [];
	for (const index of reached) {
		const { atom, assertion, next } = steps[index];
		if (index === 0 || atom !== undefined) ends.push(index);
		else if (!assertion || holds(assertion)) for (const target of next) reached.add(target);
	}
	return ends;
}
