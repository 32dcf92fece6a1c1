// What loading a theme yields. All of it is plain data, so it can cross to and from a worker.
import type { Span } from '../lisp';

export type { Span };

/** The text of each opened file, by its path. Paths use "/". */
export type ThemeFiles = ReadonlyMap<string, string>;

/**
 * A Lisp value: `null` is nil, `true` is t, a number is an integer and an array is a list, never an
 * empty one. Vectors, functions and other rare values come as `printed`.
 */
export type Datum =
	| null
	| true
	| string
	| number
	| Datum[]
	| { symbol: string }
	| { float: number }
	| { dotted: Datum[]; tail: Datum }
	| { printed: string };

export interface Diagnostic {
	/** After an error Emacs would have stopped; after a warning the theme may differ in Emacs. */
	severity: 'error' | 'warning';
	message: string;
	span: Span;
}

/** Lisp that does more than define a theme. */
export interface Risk {
	message: string;
	span: Span;
}

/** A column of the palette. */
export interface Display {
	/** Such as `((class color) (min-colors 256))`, or `t`. */
	value: Datum;
	span?: Span;
}

export interface Cell {
	/** Nil if the expression failed. */
	value: Datum;
	/** The cell is nil or missing, so the expression to its left was evaluated again. */
	inherited: boolean;
	/** Where the cell is written, also when it is written as nil. */
	span?: Span;
	/** The other rows that the expression names. */
	uses: string[];
}

export interface Row {
	name: string;
	/** One for each display. */
	cells: Cell[];
	span?: Span;
	nameSpan?: Span;
}

export interface Attribute {
	/** With its colon, such as ":foreground". */
	name: string;
	value: Datum;
	/** Where the expression that gives the value is written. */
	span?: Span;
}

/** One `(DISPLAY PLIST)` of a face's specification. */
export interface FaceSpec {
	display: Datum;
	/** Just as Emacs stores it, even where that is no proper property list. */
	plist: Datum;
	/** The keyword and value pairs of `plist`, in order. */
	attributes: Attribute[];
}

/** One setting of a face. */
export interface Face {
	name: string;
	/** A simplified spec of `autothemer-deftheme`, or an argument of `custom-theme-set-faces`. */
	form: 'simplified' | 'custom';
	/** A simplified spec has one for each display of the palette, in that order. */
	specs: FaceSpec[];
	/** An earlier setting of this face exists, and Emacs uses that one. */
	shadowed: boolean;
	/** The palette rows that the entry names. */
	uses: string[];
	/** The property list of a simplified spec, unevaluated. */
	written?: Datum;
	/** The whole `(FACE …)` entry, which may be in a macro of another file. */
	span?: Span;
	/** The property list of a simplified spec. */
	plistSpan?: Span;
}

export interface Variable {
	name: string;
	/** Unevaluated, as Emacs stores it. */
	expression: Datum;
	shadowed: boolean;
	span?: Span;
}

/** A `defface` form. */
export interface FaceDefinition {
	name: string;
	specs: FaceSpec[];
	span: Span;
}

export interface Theme {
	name: string;
	description: string | null;
	/** A plain theme is made with `deftheme`, and has no displays and no palette. */
	kind: 'autothemer' | 'plain';
	displays: Display[];
	/** In source order. Of two rows with one name the last counts, and both show its values. */
	palette: Row[];
	/** Every setting, in the order in which Emacs makes them: those of the body come first. */
	faces: Face[];
	variables: Variable[];
	/** The comment lines that the theme's file begins with: authors, licence and commentary. */
	header?: string[];
	/** What the source of a plain theme calls its colours. */
	colourNames?: Map<string, string>;
	/** The `autothemer-deftheme` or `deftheme` form, which may be in a macro of another file. */
	span?: Span;
	/** The top-level form that led to it: the same, or the call of a family's macro. */
	callSpan?: Span;
	/** These three are lists of the `autothemer-deftheme` form. */
	paletteSpan?: Span;
	displaysSpan?: Span;
	facesSpan?: Span;
}

export interface LoadedTheme {
	path: string;
	/** Missing if the file defines none; the diagnostics then say why. */
	theme?: Theme;
	/** The files that were loaded, `path` first. Loading again from these alone gives the same. */
	files: string[];
	/** Those evaluated on the way. */
	faceDefinitions: FaceDefinition[];
	diagnostics: Diagnostic[];
}
