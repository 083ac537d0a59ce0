/** A file that people write by hand is wrong. Each fault is a sentence that names its field. */
export class DocumentError extends Error {
  override readonly name = 'DocumentError';
  readonly faults: readonly string[];

  /** @param source What was read, such as `orders: remote.manifest.json`. */
  constructor(source: string, faults: readonly string[]) {
    super(faults.map((fault) => `${source}: ${fault}`).join('\n'));
    this.faults = faults;
  }
}
