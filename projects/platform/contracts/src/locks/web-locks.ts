/** The browser's Web Locks, unless it lacks them or denies them, as it does with site data blocked. */
export async function usableLocks(): Promise<LockManager | undefined> {
  try {
    await navigator.locks.query();
    return navigator.locks;
  } catch {
    return undefined;
  }
}

/** Runs the work while no other tab holds this lock. Without locks, each tab stands alone. */
export async function withLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  const locks = await usableLocks();
  return locks ? locks.request(name, work) : work();
}
