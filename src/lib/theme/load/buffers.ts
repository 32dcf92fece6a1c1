// Temporary buffers, as far as a theme needs them to read its data from one of the opened files.
import { Opaque, Reader, ReadError, type Value } from '../../lisp';
import { asInteger, asString, fail, readString, signal } from '../../lisp/eval';
import type { Forms, Library } from '../../lisp/eval';
import type { Session } from './session';
import { missing } from './sources';

class Buffer extends Opaque {
	text = '';
	/** From 0, where Lisp counts from 1. */
	point = 0;
	/** The opened file that it holds, for as long as it holds nothing else. */
	file: string | undefined;

	describe(): string {
		return 'buffer';
	}

	insert(session: Session, text: string, file?: string): void {
		session.machine.budget.allocate(2 * (this.text.length + text.length));
		this.file = this.text === '' ? file : undefined;
		this.text = this.text.slice(0, this.point) + text + this.text.slice(this.point);
	}

	read({ machine, data }: Session): Value {
		if (this.file === undefined) {
			const { value, span } = readString(machine, this.text.slice(this.point));
			this.point += span.to;
			return value;
		}
		machine.budget.step(this.text.length >> 6);
		const reader = new Reader(this.text, { file: this.file, from: this.point });
		try {
			const form = reader.next() ?? signal('end-of-file');
			machine.budget.cells((reader.offset - this.point) >> 2);
			this.point = reader.offset;
			data.get(this.file)!.push(form);
			return form.value;
		} catch (error) {
			if (!(error instanceof ReadError)) throw error;
			return fail(`${this.file}, line ${error.span.line}: ${error.message}`);
		}
	}
}

export function buffers(session: Session): [Library, Forms] {
	let current = new Buffer();
	const library: Library = {
		'current-buffer': () => current,
		'buffer-string': () => current.text,
		point: () => current.point + 1,
		'point-min': () => 1,
		'point-max': () => current.text.length + 1,
		eobp: () => current.point === current.text.length,
		'goto-char'(_, position) {
			current.point = Math.max(0, Math.min(asInteger(position) - 1, current.text.length));
			return position;
		},
		insert(_, ...texts) {
			for (const text of texts.map(asString)) {
				current.insert(session, text);
				current.point += text.length;
			}
		},
		'insert-file-contents insert-file-contents-literally'(_, name) {
			const path = session.sources.pathOf(asString(name)) ?? missing(asString(name));
			if (!session.data.has(path)) session.data.set(path, []);
			current.insert(session, session.textOf(path), path);
		},
		read: (m, source) =>
			source instanceof Buffer ? source.read(session) : readString(m, source).value
	};
	const forms: Forms = {
		'with-temp-buffer'(m, body, scope) {
			const outer = current;
			current = new Buffer();
			try {
				return m.strictly(() => m.progn(body, scope));
			} finally {
				current = outer;
			}
		}
	};
	return [library, forms];
}
