import type { Encoding, LineEnd } from '../files';
import type { Recipe } from './recipe';

/**
 * Bytes and how to read them as lines. With `eol` CR, a CR ends a line; otherwise an LF does,
 * and a CR just before it is not part of the line. A final line end starts no new line.
 * Lines count from 1. Offsets are bytes from the start, BOM included.
 */
export interface Text {
	recipe: Recipe;
	encoding: Encoding;
	/** Length of the byte-order mark, which is not part of line 1. */
	bom: number;
	eol: LineEnd;
}

export interface Query {
	pattern: string;
	regexp: boolean;
	matchCase: boolean;
}

/** Byte offsets, `to` exclusive. */
export interface Range {
	from: number;
	to: number;
}

/** A matching line: its number, and the offset where it starts. */
export interface Hit {
	line: number;
	offset: number;
}

/** Lines that `include` matches and `exclude` does not. */
export interface Filter {
	include: Query;
	exclude?: Query;
}

export interface HitLine extends Hit {
	/** The line, clipped around its first match if it is long. */
	text: string;
}

/** What a search of many files found in one of them. */
export interface FileHits {
	/** The file's place in the input. */
	index: number;
	/** How many lines match. */
	count: number;
	/** The first of them. */
	lines: HitLine[];
	/** A binary file is not searched. */
	binary: boolean;
	/** Why the file could not be read, as a sentence. */
	error?: string;
}
