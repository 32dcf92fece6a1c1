import type { ByteSource, Encoding, LineEnd } from '../../files';

/** One thing for each file: left, then right. */
export type Both<T> = [left: T, right: T];

/** An offset in each file. */
export type Point = Both<number>;

/** A stretch that differs. Between two of these, both files have the same bytes. */
export interface Difference {
	from: Point;
	to: Point;
}

/** One of the files. */
export interface Side {
	source: ByteSource;
	encoding: Encoding;
	eol: LineEnd;
	bom: number;
}

export const both = <T>(make: (side: 0 | 1) => T): Both<T> => [make(0), make(1)];

export const advance = (point: Point, by: number): Point => [point[0] + by, point[1] + by];

/** How far a point is through both files together. */
export const sumOf = ([left, right]: Point): number => left + right;
