// What the source editor knows of the palette: it colours its names, and completes them.
import {
	autocompletion,
	type Completion,
	type CompletionContext,
	type CompletionResult
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import {
	Decoration,
	EditorView,
	MatchDecorator,
	ViewPlugin,
	type ViewUpdate
} from '@codemirror/view';
import { printSymbol } from '../../../lisp';
import type { Catalogue } from '../../catalogue';
import { hexOf, inkOn, type Hex } from '../../colour/hex';
import { ATTRIBUTES } from '../../faces/attributes';
import { printDatum } from '../../load/datum';
import type { Row } from '../../model';

export type Offer = 'name' | 'value';
type Option = Completion & { colour?: Hex };

/** A comment, a string, or a symbol with any quote mark before it. */
const TOKEN = /;.*|"(?:[^"\\]|\\.)*"|'?[^\s"';()[\]`,]+/g;
const SYMBOL = /[^\s"';()[\]`,]*$/;

/** Shows palette names and hex strings on their own colours. */
export function colouring(rows: Row[]): Extension {
	const colours = new Map(
		rows.map(({ name, cells }) => [printSymbol(name), hexOf(cells[0].value)])
	);
	const decorator = new MatchDecorator({
		regexp: TOKEN,
		decoration([token]) {
			const colour = token.startsWith('"#') ? hexOf(token.slice(1, -1)) : colours.get(token);
			if (!colour) return null;
			const style = `background: ${colour}; --ink: ${inkOn(colour)}`;
			return Decoration.mark({ class: 'cm-colour', attributes: { style } });
		}
	});
	return ViewPlugin.define(
		(view) => ({
			marks: decorator.createDeco(view),
			update(update: ViewUpdate) {
				this.marks = decorator.updateDeco(update, this.marks);
			}
		}),
		{ decorations: (plugin) => plugin.marks }
	);
}

function rowOptions(rows: Row[], offer: Offer): Option[] {
	return rows.map(({ name, cells: [{ value }] }) => ({
		label: printSymbol(name),
		detail: printDatum(value),
		apply: offer === 'value' ? printDatum(value) : undefined,
		colour: hexOf(value),
		boost: 10
	}));
}

function swatch({ colour }: Option): Node {
	const patch = Object.assign(document.createElement('i'), { className: 'cm-swatch' });
	patch.style.background = colour ?? '';
	return patch;
}

const look = EditorView.theme({
	'.cm-colour': { borderRadius: '3px', boxShadow: '0 0 0 1px #8884' },
	'.cm-colour, .cm-colour *': { color: 'var(--ink) !important' },
	'.cm-swatch': { display: 'inline-block', width: '20px', height: '11px', marginRight: '6px' },
	'.cm-tooltip-autocomplete > ul': { font: '12.5px/1.5 var(--mono) !important' }
});

export interface Vocabulary {
	rows: Row[];
	catalogue: Catalogue;
	/** A command has asked for the palette alone, to insert this of a row. */
	asked?: Offer;
}

/** Completes palette names, attributes and faces. */
export function completion(vocabulary: () => Vocabulary): Extension {
	function complete(context: CompletionContext): CompletionResult | null {
		const { from, text } = context.matchBefore(SYMBOL)!;
		const { rows, catalogue, asked } = vocabulary();
		if (asked) return { from, options: rowOptions(rows, asked) };
		const line = context.matchBefore(/.*/)!.text;
		const inText = /[;"]/.test(line.replace(/"(?:[^"\\]|\\.)*"/g, ''));
		if (inText || (!text && !context.explicit)) return null;
		const words = (labels: Iterable<string>): Option[] =>
			Array.from(labels, (label) => ({ label }));
		const wantsFace = /(^\s*\(+|:inherit\s+'\(?)$/.test(line.slice(0, line.length - text.length));
		const options = text.startsWith(':')
			? words(ATTRIBUTES)
			: wantsFace
				? words(catalogue.faces.keys())
				: rowOptions(rows, 'name');
		return { from, options };
	}
	const addToOptions = [{ render: swatch, position: 20 }];
	return [look, autocompletion({ override: [complete], icons: false, addToOptions })];
}
