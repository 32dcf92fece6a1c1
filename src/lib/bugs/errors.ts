export type Failure =
	| 'fault'
	| 'not-found'
	| 'busy'
	| 'server'
	| 'timeout'
	| 'cut-off'
	| 'challenge'
	| 'redirect'
	| 'too-large'
	| 'malformed'
	| 'unreachable'
	| 'refused'
	| 'no-relay';

/** Why a tracker gave no usable answer. The message is a sentence for the user. */
export class TrackerError extends Error {
	readonly kind: Failure;

	constructor(kind: Failure, message: string) {
		super(message);
		this.kind = kind;
	}
}

export function failedWith(error: unknown, ...kinds: Failure[]): error is TrackerError {
	return error instanceof TrackerError && kinds.includes(error.kind);
}

export function cutOff(): TrackerError {
	return new TrackerError('cut-off', "The tracker's reply was cut off before its end. Try again.");
}

export function timedOut(milliseconds: number): TrackerError {
	const message = `The request timed out: the tracker did not answer in ${milliseconds / 1000} s.`;
	return new TrackerError('timeout', message);
}

export function malformed(detail: string): TrackerError {
	return new TrackerError('malformed', `The tracker's reply cannot be read: ${detail}.`);
}
