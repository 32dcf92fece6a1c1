import type { Range } from '../types';

/** Where in the pane a place should appear. `nearest` scrolls only if it is out of view. */
export type Align = 'start' | 'center' | 'end' | 'nearest';

/** What a pane can ask of the view that shows it. */
export interface Screen {
	reveal(offset: number, align: Align): Promise<void>;
	showSelection(): void;
	focus(): void;
}

/** One view of a file: what is in sight and what is selected, in bytes. It outlives its screen. */
export class Pane {
	top = $state(0);
	bottom = $state(0);
	anchor = $state(0);
	head = $state(0);
	/** The line of `head`, once known. */
	line = $state<number>();
	screen: Screen | undefined;
	/** What to reveal when a screen comes. */
	wanted: [offset: number, align: Align] | undefined;

	get selection(): Range {
		return { from: Math.min(this.anchor, this.head), to: Math.max(this.anchor, this.head) };
	}

	/** The selection while it is in sight, else the top of the view: where a search starts. */
	get point(): Range {
		const { from, to } = this.selection;
		return to >= this.top && from <= this.bottom ? { from, to } : { from: this.top, to: this.top };
	}

	/** Scrolls, and leaves the selection alone. */
	async reveal(offset: number, align: Align): Promise<void> {
		if (this.screen) return this.screen.reveal(offset, align);
		this.wanted = [offset, align];
		this.top = this.bottom = offset;
	}

	/** Selects from `anchor` to `head`, and scrolls to `head` if `align` is given. */
	async select(anchor: number, head: number, align?: Align): Promise<void> {
		[this.anchor, this.head] = [anchor, head];
		this.screen?.showSelection();
		if (align) await this.reveal(head, align);
	}

	jump(offset: number, align: Align): Promise<void> {
		return this.select(offset, offset, align);
	}

	/** Follows a change of the file. */
	move(map: (offset: number) => number): void {
		[this.top, this.bottom] = [map(this.top), map(this.bottom)];
		[this.anchor, this.head] = [map(this.anchor), map(this.head)];
	}
}
