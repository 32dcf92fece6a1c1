import { Cons, Sym, type Value } from '../../lisp';
import { cadr, car, cddr, cdr, fail, isList, show } from '../../lisp/eval';
import type { Attribute, Datum, FaceSpec } from '../model';
import type { Session } from './session';

/** @param written The list that has the spans of the values, if `plist` is made from another. */
export function specOf(session: Session, display: Datum, plist: Value, written = plist): FaceSpec {
	const datum = session.datum(plist);
	const values = Array.isArray(datum) ? datum : [];
	const attributes: Attribute[] = [];
	for (let i = 0; i + 1 < values.length; i += 2, plist = cddr(plist)) {
		const key = car(plist);
		const source = written instanceof Cons && written.cdr instanceof Cons ? written.cdr : undefined;
		if (key instanceof Sym)
			attributes.push({ name: key.name, value: values[i + 1], span: source?.carSpan });
		written = source?.cdr ?? null;
	}
	return { display, plist: datum, attributes };
}

/** The entries of a full specification, each `(DISPLAY PLIST)` or `(DISPLAY . PLIST)`. */
export function specsOf(session: Session, entries: Value): FaceSpec[] {
	return session.machine.items(entries).map((entry) => {
		if (!isList(entry))
			fail(`A face's spec is a list of (DISPLAY ATTRIBUTES…), so ${show(entry)} is out of place.`);
		const isFlat = cdr(entry) instanceof Cons && cddr(entry) !== null;
		return specOf(session, session.datum(car(entry)), isFlat ? cdr(entry) : cadr(entry));
	});
}
