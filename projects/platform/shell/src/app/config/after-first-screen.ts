import { ApplicationRef, inject } from '@angular/core';

/** A screen that keeps a request open is never stable. */
const LONGEST_WAIT_MS = 3000;
/** Lets the screen be drawn, and ask for what that shows it to need. */
const DRAWN_AFTER_MS = 100;

/** Resolves when work that nobody is waiting for no longer slows the first screen. */
export async function afterFirstScreen(): Promise<void> {
  const after = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
  const application = inject(ApplicationRef);
  // The application is stable until its first navigation has begun.
  await after(0);
  if (!application.destroyed)
    await Promise.race([application.whenStable(), after(LONGEST_WAIT_MS)]);
  await after(DRAWN_AFTER_MS);
}
