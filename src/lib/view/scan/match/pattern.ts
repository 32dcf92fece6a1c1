// A RegExp's syntax tree, cut down to what the automaton and the prefilter can use.
import { RegExpParser, type AST } from '@eslint-community/regexpp';

/** One character. Its RegExp decides which, so that no table of cases or scripts is needed here. */
export interface Atom {
	type: 'atom';
	regexp: RegExp;
	/** No character that it names is higher, though another case of one may be. */
	highest: number;
	/** The character itself, if it is no class. */
	char?: string;
}

export type Assertion = 'start' | 'end' | 'boundary' | 'inside';

export type Node =
	| Atom
	| { type: 'sequence' | 'choice'; items: Node[] }
	| { type: 'group'; body: Node; index: number; name?: string }
	| { type: 'repeat'; body: Node; min: number; max: number; greedy: boolean }
	| { type: 'assertion'; kind: Assertion }
	/** Something that only RegExp can judge. It may consume text, or need text on one side. */
	| { type: 'opaque'; consumes: boolean; ahead?: Node; behind?: Node };

export interface Pattern {
	root: Node;
	atoms: Atom[];
	/** Matches a word character, as `\b` sees it. */
	word: RegExp;
}

const ANYTHING: Node = { type: 'opaque', consumes: true };

function highestOf(node: AST.Node): number {
	if (node.type === 'Character') return node.value;
	if (node.type === 'CharacterClassRange') return node.max.value;
	if (node.type === 'CharacterClass' && !node.negate)
		return Math.max(0, ...node.elements.map(highestOf));
	if (
		node.type !== 'CharacterSet' ||
		node.kind === 'any' ||
		node.kind === 'property' ||
		node.negate
	)
		return Infinity;
	return node.kind === 'space' ? 0xffff : 0x7f;
}

export function parsePattern({ source, flags, unicode }: RegExp): Pattern {
	const atoms = new Map<string, Atom>();
	const single = (raw: string): RegExp => new RegExp(raw, flags.replace('g', ''));
	let groups = 0;

	function atom(raw: string, traits: Pick<Atom, 'highest' | 'char'>): Atom {
		if (!atoms.has(raw)) atoms.set(raw, { type: 'atom', regexp: single(raw), ...traits });
		return atoms.get(raw)!;
	}

	function choice(alternatives: AST.Alternative[]): Node {
		const items = alternatives.map(({ elements }): Node => ({
			type: 'sequence',
			items: elements.map(convert)
		}));
		return items.length === 1 ? items[0] : { type: 'choice', items };
	}

	function assertion(node: AST.Assertion): Node {
		if (node.kind === 'word')
			return { type: 'assertion', kind: node.negate ? 'inside' : 'boundary' };
		if (!('alternatives' in node)) return { type: 'assertion', kind: node.kind };
		// Also a negative one is converted, since its groups have numbers.
		const body = choice(node.alternatives);
		if (node.negate) return { type: 'opaque', consumes: false };
		return {
			type: 'opaque',
			consumes: false,
			[node.kind === 'lookahead' ? 'ahead' : 'behind']: body
		};
	}

	function convert(node: AST.Element): Node {
		switch (node.type) {
			case 'Character': {
				const hex = node.value.toString(16).padStart(4, '0');
				const raw = node.value > 0xffff ? `\\u{${hex}}` : `\\u${hex}`;
				return atom(raw, { highest: node.value, char: String.fromCodePoint(node.value) });
			}
			case 'Quantifier': {
				const { min, max, greedy } = node;
				return { type: 'repeat', body: convert(node.element), min, max, greedy };
			}
			case 'Group':
				return node.modifiers ? ANYTHING : choice(node.alternatives);
			case 'CapturingGroup':
				return {
					type: 'group',
					index: ++groups,
					name: node.name ?? undefined,
					body: choice(node.alternatives)
				};
			case 'Assertion':
				return assertion(node);
			case 'Backreference':
				return ANYTHING;
			default:
				return atom(node.raw, { highest: highestOf(node) });
		}
	}

	let root = ANYTHING;
	try {
		root = choice(
			new RegExpParser().parsePattern(source, 0, source.length, { unicode }).alternatives
		);
	} catch {
		// The browser knows syntax that the parser does not, so RegExp judges every line.
	}
	return { root, atoms: [...atoms.values()], word: single('\\w') };
}
