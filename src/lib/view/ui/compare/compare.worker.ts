import { expose } from 'comlink';
import { engineOf, sidesOf, type Both, type Engine } from '../../compare';
import type { Text } from '../../types';

let engine: Engine;

const api: Engine & { open(texts: Both<Text>): void } = {
	open: (texts) => void (engine = engineOf(sidesOf(texts))),
	equalAfter: (...args) => engine.equalAfter(...args),
	align: (...args) => engine.align(...args)
};

export type CompareApi = typeof api;

expose(api);
