/** Stops waiting for work after a time, without stopping the work. */
export function withDeadline<T>(work: Promise<T>, ms: number, onLate: () => T): Promise<T> {
  let timer: ReturnType<typeof setTimeout>;
  const late = new Promise<void>((resolve) => (timer = setTimeout(resolve, ms)));
  return Promise.race([work, late.then(onLate)]).finally(() => clearTimeout(timer));
}
