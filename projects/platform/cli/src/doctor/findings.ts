import { ProviderUnavailable } from '#server/identity';

/** What the doctor offers where a request needs a code or a token. No provider has issued it. */
export const PROBE = 'lemonmart-doctor';

/** One thing that the doctor found. Only a `fault` stops people from signing in or from opening an app. */
export interface Finding {
  readonly level: 'ok' | 'note' | 'warning' | 'fault';
  readonly topic: string;
  readonly message: string;
}

const finding =
  (level: Finding['level']) =>
  (topic: string, message: string): Finding => ({ level, topic, message });

export const ok = finding('ok');
export const note = finding('note');
export const warning = finding('warning');
export const fault = finding('fault');

export type Found = Finding | Finding[];

/** Runs a check, and reports a provider that fails it by not answering. */
export async function attempt(topic: string, check: () => Promise<Found>): Promise<Finding[]> {
  try {
    return [await check()].flat();
  } catch (error) {
    if (error instanceof ProviderUnavailable) return [fault(topic, error.message)];
    throw error;
  }
}
