/** What a request may be, wherever its route says nothing else. */
export const LIMITS = {
  bodyBytes: 1024 * 1024,
  /** Levels of objects and arrays in a JSON body. */
  nesting: 20,
  /** The time to send a whole request, the largest upload included. */
  requestSeconds: 300,
  requestsPerCallerMinute: 6000,
  /** An address may make this many callers' requests, since a whole office shares one. */
  callersPerAddress: 5,
} as const;
