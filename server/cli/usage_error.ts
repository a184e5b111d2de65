/** The command line asks for something that makes no sense. The program ends with status 2. */
export class UsageError extends Error {}
