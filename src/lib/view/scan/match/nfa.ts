import type { Assertion, Node, Pattern } from './pattern';

/** A larger pattern is left to RegExp. */
const MAX_STEPS = 4000;
/** A higher count is loosened to "this many or more". */
const MAX_REPEAT = 256;

/** The index that `Step.atom` has where any character will do. */
export const ANY = -1;

export interface Step {
	/** Consumes a character that this atom of the pattern matches. */
	atom?: number;
	assertion?: Assertion;
	next: number[];
}

/** A Thompson automaton. Step 0 accepts. */
export interface Nfa {
	steps: Step[];
	start: number;
	/** If not, it accepts more than the pattern matches, but never less. */
	exact: boolean;
}

export function buildNfa({ root, atoms }: Pattern): Nfa {
	const steps: Step[] = [{ next: [] }];
	let exact = true;
	const add = (step: Step): number => steps.push(step) - 1;

	function loop(body: (next: number) => number, next: number): number {
		const fork = add({ next: [] });
		steps[fork].next = [body(fork), next];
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
			case 'group':
				return build(node.body, next);
			case 'sequence':
				return node.items.reduceRight((after, item) => build(item, after), next);
			case 'choice':
				return add({ next: node.items.map((item) => build(item, next)) });
			case 'opaque':
				exact = false;
				return node.consumes ? loop((fork) => add({ atom: ANY, next: [fork] }), next) : next;
			case 'repeat': {
				const min = Math.min(node.min, MAX_REPEAT);
				const max = node.max > MAX_REPEAT ? Infinity : node.max;
				if (min !== node.min || max !== node.max) exact = false;
				let first = max === Infinity ? loop((fork) => build(node.body, fork), next) : next;
				for (let i = min; i < max && max < Infinity; i++) {
					first = add({ next: [build(node.body, first), next] });
				}
				for (let i = 0; i < min; i++) first = add({ next: [build(node.body, first)] });
				return first;
			}
		}
	}

	const start = build(root, 0);
	if (steps.length > MAX_STEPS) return { steps: [steps[0]], start: 0, exact: false };
	return { steps, start, exact };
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
