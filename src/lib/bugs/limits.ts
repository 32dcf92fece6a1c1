// Limits that the page and the relay share.

/** The largest answer from a tracker, and the largest mbox file. */
export const MAX_REPLY_BYTES = 128 * 2 ** 20;
/** The longest that one request may take. */
export const MAX_TIMEOUT_S = 180;
