import { inject, Service } from '@angular/core';
import { storedSignal } from '../storage/stored-signal';
import { TillApi } from './till-api';

/** A longer leap of the device's clock is someone setting it, and not a sleep. */
const LONGEST_SLEEP_MS = 14 * 86_400_000;

/** The server's time, carried on while it cannot be asked. A device's own clock may be years out. */
@Service({ autoProvided: false })
export class StoreClock {
  readonly #api = inject(TillApi);
  readonly #stored = storedSignal<{ server: number; device: number } | null>({
    name: 'clock',
    format: 1,
    initial: null,
    accepts: (reading) => Number.isFinite(reading?.server) && Number.isFinite(reading?.device),
  });
  /** The same reading on a timer that nobody can set, but that may stop while the device sleeps. */
  #timer = { server: this.#stored.value()?.server ?? 0, started: performance.now() };

  async refresh(): Promise<void> {
    const server = Date.parse((await this.#api.get('/clock')).now);
    this.#timer = { server, started: performance.now() };
    this.#stored.update(() => ({ server, device: Date.now() }));
  }

  /** The milliseconds from now to an instant. */
  until(instant: string): number {
    return Date.parse(instant) - Date.parse(this.now());
  }

  now(): string {
    const reading = this.#stored.value();
    if (!reading) return new Date().toISOString();
    const byDevice = reading.server + Date.now() - reading.device;
    const atLeast = Math.max(
      reading.server,
      this.#timer.server + performance.now() - this.#timer.started,
    );
    const believed = byDevice >= atLeast && byDevice - atLeast < LONGEST_SLEEP_MS;
    return new Date(believed ? byDevice : atLeast).toISOString();
  }
}
