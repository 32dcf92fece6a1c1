import { expose } from 'comlink';
import { engineOf, sidesOf, type Both, type Engine, type Point } from '../../compare';
import type { Text } from '../../types';

let engine: Engine;
let report: (done: number) => void;

// The callback is passed once, since each one costs a message channel.
const api = {
	open(texts: Both<Text>, onprogress: typeof report): void {
		engine = engineOf(sidesOf(texts));
		report = (done) => onprogress(done);
	},
	equalAfter: (from: Point, length: number) => engine.equalAfter(from, length, report),
	abandon: () => engine.abandon(),
	align: (mismatch: Point, equal: number) => engine.align(mismatch, equal, report)
};

export type CompareApi = typeof api;

expose(api);
