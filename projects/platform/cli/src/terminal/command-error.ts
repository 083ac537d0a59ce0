/** What a pipeline can tell from an exit code. */
export const EXIT = { refused: 1, usage: 2, denied: 3, unavailable: 4 } as const;

/** Ends a command with a message and an exit code. Any other error ends it with code 1. */
export class CommandError extends Error {
  override readonly name = 'CommandError';
  readonly exitCode: number;

  constructor(reason: keyof typeof EXIT, message: string) {
    super(message);
    this.exitCode = EXIT[reason];
  }
}
