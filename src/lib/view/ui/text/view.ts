import {
	Annotation,
	EditorState,
	type Extension,
	type Transaction,
	type TransactionSpec
} from '@codemirror/state';
import { EditorView, type Command } from '@codemirror/view';
import { Excerpt } from '../../read/excerpt';
import type { Change } from '../file';
import type { Align, Pane, Screen } from '../pane.svelte';
import type { Tab } from '../tab.svelte';
import { changesAround } from './display';
import { editsOf, postponed } from './editing';

/** The excerpt slides on when the view comes within this many rows of its edge. */
const EDGE_ROWS = 100;

/** Marks a transaction that follows the file or the pane, and is not the user's. */
const follows = Annotation.define<true>();

export interface TextViewOptions {
	parent: HTMLElement;
	extensions: Extension;
	/** Gives what must go with a new excerpt in the same transaction. */
	onexcerpt(excerpt: Excerpt, previous: Excerpt | undefined): TransactionSpec['effects'];
	onerror(error: unknown): void;
}

/** Shows a pane of any size in CodeMirror, which holds an excerpt that slides as the user scrolls. */
export class TextView implements Screen {
	readonly editor: EditorView;
	excerpt: Excerpt | undefined;
	/** The file has changed since the excerpt was read, so its offsets are of no use. */
	#stale = true;
	#changes = 0;
	/** `keep` leaves the text where it is on screen. */
	#wanted: [offset: number, align: Align | 'keep'] | undefined;
	#loading: Promise<void> | undefined;
	#middle = 0;
	/** Keys that came while the text at the cursor was being read. */
	#typedAhead: Command[] = [];
	/** The view was last put or scrolled at the end, where following keeps it. */
	#atEnd = false;
	#height = 0;
	readonly #stop: () => void;

	constructor(
		readonly tab: Tab,
		readonly pane: Pane,
		readonly options: TextViewOptions
	) {
		this.editor = new EditorView({
			parent: options.parent,
			dispatchTransactions: (all) => this.#dispatch(all),
			extensions: [
				EditorState.lineSeparator.of('\n'),
				EditorView.clipboardInputFilter.of((text) => text.replace(/\r\n?/g, '\n')),
				EditorView.updateListener.of((update) => update.geometryChanged && this.#measure()),
				EditorView.domEventObservers({ scroll: () => this.#measure() }),
				options.extensions
			]
		});
		this.#stop = tab.onchange((change) => this.#changed(change));
		pane.screen = this;
		void this.reveal(...(pane.wanted ?? [pane.top, 'start']));
		pane.wanted = undefined;
	}

	destroy(): void {
		this.#stop();
		this.#wanted = undefined;
		if (this.pane.screen === this) this.pane.screen = undefined;
		this.editor.destroy();
	}

	focus(): void {
		// CodeMirror takes a fresh scroll to the very top for the browser's doing, and undoes it.
		const top = this.#scrollTop();
		this.editor.focus();
		this.editor.scrollDOM.scrollTop = top;
	}

	/** Of requests that come while one is being read, only the newest is shown. */
	reveal(offset: number, align: Align | 'keep'): Promise<void> {
		this.#wanted = [offset, align];
		if (align !== 'keep') this.#atEnd = offset >= this.tab.size;
		return (this.#loading ??= Promise.resolve().then(() => this.#load()));
	}

	showSelection(): void {
		if (!this.#stale) this.editor.dispatch(this.#showing(this.excerpt!));
	}

	async #load(): Promise<void> {
		try {
			for (let wanted; (wanted = this.#wanted);) {
				const [offset, align] = wanted;
				const changes = this.#changes;
				const held = !this.#stale && align !== 'keep' && this.#holds(offset);
				const excerpt = held
					? this.excerpt!
					: await Excerpt.around(this.tab, this.tab.file.text, offset).catch((error) => {
							// The read may itself have found the file changed, and had it reloaded.
							if (changes === this.#changes) throw error;
						});
				if (!excerpt || !this.#wanted || changes !== this.#changes) continue;
				if (this.#wanted === wanted) this.#wanted = undefined;
				if (!held) this.#middle = offset;
				this.#show(excerpt, offset, align);
			}
		} catch (error) {
			[this.#wanted, this.#typedAhead] = [undefined, []];
			this.options.onerror(error);
		} finally {
			this.#loading = undefined;
		}
		while (!this.#stale && this.#typedAhead.length > 0) this.#typedAhead.shift()!(this.editor);
	}

	/** Whether the excerpt has an offset with enough rows around it. */
	#holds(offset: number): boolean {
		const excerpt = this.excerpt!;
		const row = excerpt.rowAt(offset);
		const after = excerpt.rows.length - row;
		return (excerpt.atStart || row >= EDGE_ROWS) && (excerpt.atEnd || after >= EDGE_ROWS);
	}

	#show(excerpt: Excerpt, offset: number, align: Align | 'keep'): void {
		const { editor, pane } = this;
		const scrollTop = this.#scrollTop();
		const block = editor.lineBlockAtHeight(scrollTop);
		const old = this.excerpt;
		const top = old && !this.#stale ? old.offsetOf(block.from) : pane.top;
		const kept = old !== undefined && excerpt.has(top);
		// The user has scrolled far away while this was read.
		if (align === 'keep' && !kept && !this.#stale) return this.#measure();
		const topRow = excerpt.starts[excerpt.rowAt(top)];
		const position = excerpt.positionOf(offset);
		const stay = EditorView.scrollIntoView(topRow, { y: 'start', yMargin: block.top - scrollTop });
		const inSight = kept && offset >= pane.top && offset <= pane.bottom;
		const y = align === 'keep' || (align === 'nearest' && !inSight) ? 'center' : align;
		const go = EditorView.scrollIntoView(position, { y, yMargin: 0, xMargin: 80 });
		const text = editor.state.doc.toString();
		const whole = { from: 0, to: text.length, insert: excerpt.shown };
		const changes = kept ? changesAround(text, block.from, excerpt.shown, topRow) : whole;
		this.#stale = false;
		editor.dispatch({ changes: excerpt === old ? [] : changes }, this.#showing(excerpt));
		// By itself, as CodeMirror clips the target to the document before the transaction.
		editor.dispatch({ effects: align === 'keep' && kept ? stay : go });
		this.#measure();
	}

	/** Adopts an excerpt whose text the document has, or gets in the same transaction. */
	#showing(excerpt: Excerpt): TransactionSpec {
		const { pane, excerpt: old } = this;
		this.excerpt = excerpt;
		const selection = {
			anchor: excerpt.positionOf(pane.anchor),
			head: excerpt.positionOf(pane.head)
		};
		if (pane.anchor === pane.head && excerpt.has(pane.head)) {
			// A jump by bytes may have landed inside a character or a line end.
			pane.anchor = pane.head = excerpt.offsetOf(selection.head);
		}
		const effects = excerpt === old ? [] : this.options.onexcerpt(excerpt, old);
		return { sequential: true, selection, effects, annotations: follows.of(true) };
	}

	/** Asking for a block first makes CodeMirror carry out a scroll that it has put off. */
	#scrollTop(): number {
		this.editor.lineBlockAtHeight(0);
		return this.editor.scrollDOM.scrollTop;
	}

	#measure(): void {
		// CodeMirror scrolls at the end of measuring, and takes no transaction until then.
		this.editor.requestMeasure({ key: this, read: () => queueMicrotask(() => this.#scrolled()) });
	}

	#scrolled(): void {
		const { editor, excerpt, pane } = this;
		if (!excerpt || this.#stale || this.#loading || pane.screen !== this) return;
		const top = this.#scrollTop();
		const [first, last] = [top + 1, top + editor.scrollDOM.clientHeight - 1].map((height) =>
			excerpt.rowAtPosition(editor.lineBlockAtHeight(height).from)
		);
		const { rows } = excerpt;
		const [before, resized] = [pane.top, this.#height !== editor.scrollDOM.clientHeight];
		this.#height = editor.scrollDOM.clientHeight;
		pane.top = excerpt.atStart && first === 0 ? 0 : rows[first].from;
		pane.bottom = rows[last].next;
		this.#atEnd = pane.bottom >= this.tab.size || (this.#atEnd && pane.top >= before);
		if (resized && this.#atEnd && this.tab.file.following) return this.#showEnd();
		// As in Emacs, a bare cursor stays with the view.
		if (pane.anchor === pane.head && !excerpt.has(pane.head)) void pane.select(pane.top, pane.top);
		const middle = (first + last) >> 1;
		const moved = Math.abs(middle - excerpt.rowAt(this.#middle)) > EDGE_ROWS / 5;
		if (moved && !(this.#holds(rows[first].from) && this.#holds(rows[last].from))) {
			void this.reveal(rows[middle].from, 'keep');
		}
	}

	#dispatch(all: readonly Transaction[]): void {
		const { editor, excerpt, pane } = this;
		const own = all.filter((transaction) => !transaction.annotation(follows));
		const edit = own.find(({ docChanged }) => docChanged);
		if (edit) return this.#edit(edit);
		editor.update(all);
		const moved = own.findLast(({ selection }) => selection);
		if (!moved || !excerpt || this.#stale) return;
		const { anchor, head, empty } = moved.newSelection.main;
		// An anchor that has slid out of the excerpt is held at its edge, and stays what it was.
		const extended = !empty && anchor === moved.startState.selection.main.anchor;
		if (!extended || excerpt.has(pane.anchor)) pane.anchor = excerpt.offsetOf(anchor);
		pane.head = excerpt.offsetOf(head);
	}

	#edit(change: Transaction): void {
		const { editor, excerpt, pane } = this;
		if (!excerpt || !this.tab.editing) return editor.update([]);
		if (this.#stale || (this.#loading && !excerpt.has(pane.head))) {
			this.#typedAhead.push(postponed(change));
			editor.update([]);
			return void (this.#loading ?? this.reveal(pane.head, 'nearest'));
		}
		try {
			const { selection } = pane;
			const edits = editsOf(change, excerpt, selection);
			const inside = excerpt.has(selection.from) && excerpt.has(selection.to);
			const next = inside ? excerpt.edited(edits) : undefined;
			const growth = edits.reduce(
				(sum, { from, to, insert }) => sum + insert.length - to + from,
				0
			);
			this.tab.file.edit(edits, this);
			const same = next?.shown === change.newDoc.toString();
			const caret = same ? next.offsetOf(change.newSelection.main.head) : edits.at(-1)!.to + growth;
			pane.anchor = pane.head = caret;
			if (!next) {
				this.#stale = true;
				editor.update([]);
				return void this.reveal(caret, 'nearest');
			}
			const text = change.newDoc.toString();
			const changes = same ? [] : changesAround(text, 0, next.shown, 0);
			editor.update([
				change,
				change.state.update({ changes }, this.#showing(next), { scrollIntoView: true })
			]);
		} catch (error) {
			editor.update([]);
			this.options.onerror(error);
		}
	}

	#showEnd(): void {
		const { pane, tab } = this;
		void (pane.anchor === pane.head ? pane.jump(tab.size, 'end') : this.reveal(tab.size, 'end'));
	}

	#changed({ origin, cause, from, size }: Change): void {
		this.#changes++;
		if (origin === this) return;
		const { pane, tab } = this;
		this.#stale = true;
		if (tab.file.following && (this.#atEnd || cause === 'reload')) this.#showEnd();
		else if (cause === 'undo' && pane === tab.pane && size < tab.size) {
			void pane.jump(from + size, 'nearest');
		} else if (!this.#wanted) void this.reveal(pane.top, 'keep');
	}
}
