export interface Definition {
	name: string;
	value: string;
	line: number;
}

/** What one program makes of a `.env` file. After an error it takes nothing from it. */
export interface Reading {
	entries: Definition[];
	error?: { line: number; message: string };
}

/** `inherited` looks a name up in the environment that the program runs in. */
export type Dialect = (text: string, inherited: (name: string) => string | undefined) => Reading;

export const refused = (line: number, message: string): Reading => ({
	entries: [],
	error: { line, message }
});
