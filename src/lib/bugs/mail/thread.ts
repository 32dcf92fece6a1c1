import { splitMbox } from './mbox';
import { parseMessage, type Message } from './message';
import { findSeries, type Series } from './series';

export interface Thread {
	messages: Message[];
	series: Series[];
	/** The bug that the messages were sent to, if they say. */
	bug?: number;
}

/** Reads an mbox that is given as a binary string. */
export async function readThread(mbox: string): Promise<Thread> {
	const messages: Message[] = [];
	for (const raw of splitMbox(mbox)) messages.push(await parseMessage(raw));
	const bug = messages
		.map(
			({ receivedAt, subject }) =>
				/^(\d{1,9})\b/.exec(receivedAt) ?? /\bbug#(\d{1,9})\b/i.exec(subject)
		)
		.find(Boolean);
	return { messages, series: findSeries(messages), bug: bug ? Number(bug[1]) : undefined };
}
