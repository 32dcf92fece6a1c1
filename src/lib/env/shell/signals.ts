// What is thrown to leave commands early. These are no Errors, which would cost a stack trace.

export class Exit {
	constructor(readonly status: number) {}
}

export class Return {
	constructor(readonly status: number) {}
}

export class LeaveLoop {
	constructor(
		public levels: number,
		readonly resume: boolean
	) {}
}

/** An error in an expansion or assignment: bash drops the rest of the line, and goes on. */
export class Abort {
	constructor(readonly message: string) {}
}

/** An error that fails one command with a status. */
export class Failure {
	constructor(
		readonly message: string,
		readonly status = 1
	) {}
}

/** A use of a command that Fringe cannot copy faithfully. It makes the result incomplete. */
export class Unsupported {
	constructor(readonly feature: string) {}
}
