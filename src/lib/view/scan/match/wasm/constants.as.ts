// What the kernel and its callers agree on: codes, limits and the layout of memory.

// A state is the address of its row of transitions. Odd values end the walk over a line.
export const UNKNOWN: u32 = 1;
export const MATCH: u32 = 3;
export const UNSURE: u32 = 5;
export const DEAD: u32 = 7;
// What `classify` may answer, beside a class.
export const FOREIGN: u32 = 254;
export const LEAD: u32 = 255;
// How bytes make characters.
export const SINGLE_BYTE: u32 = 0;
export const UTF_8: u32 = 1;
export const DOUBLE_BYTE: u32 = 2;
export const UTF_16LE: u32 = 3;
export const UTF_16BE: u32 = 4;

// The operations of a backtracking program. A step is four words: one of these, its argument, the
// address of the next step, and a spare.
export const ACCEPT: u32 = 0;
/** Takes a character that has this bit in KINDS. */
export const ATOM: u32 = 1;
/** Goes on, and tries the step at this address if that fails. */
export const FORK: u32 = 2;
/** Notes the position in this column of the match's row. */
export const SAVE: u32 = 3;
export const AT_START: u32 = 4;
export const AT_END: u32 = 5;
/** Whether a word starts or ends here must equal the argument. */
export const AT_BOUNDARY: u32 = 6;
/** The bit in KINDS for a word character. The lower ones are for atoms. */
export const WORD_BIT: u32 = 63;

export const MAX_NEEDLE: u32 = 64;
export const MAX_CLASSES: u32 = 128;
export const MAX_STATES: u32 = 2048;
export const MAX_PROGRAM: u32 = 2048;
/** 256 bytes, the classes, and a cache line that keeps rows from sharing cache sets. */
export const ROW: u32 = 4 * (256 + MAX_CLASSES) + 64;

/** For each of three probes, 16 masks by low nibble and 16 by high nibble. */
export const NIBBLES: u32 = 1024;
/** For each position and byte, a bit for each needle that allows it. */
export const NEEDLES: u32 = 2048;
/** For each character that is not ASCII, its class, or 0 until that is asked for. */
export const CLASSES: u32 = NEEDLES + 256 * MAX_NEEDLE;
/** For each symbol, 64 bits that tell which atoms match it. */
export const KINDS: u32 = CLASSES + 0x10000;
export const PROGRAM: u32 = KINDS + 8 * (256 + MAX_CLASSES);
export const STACK: u32 = PROGRAM + 16 * MAX_PROGRAM;
export const SPANS: u32 = STACK + (1 << 19);
/** The first state of the automaton. */
export const START: u32 = SPANS + (1 << 19);
export const DATA: u32 = START + ROW * MAX_STATES;
