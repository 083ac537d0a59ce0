import { DOCUMENT } from '@angular/common';
import { inject } from '@angular/core';
import { type CanDeactivateFn, Router } from '@angular/router';
import { AuthService } from '../state/auth-service';
import { askedUrl } from './asked-url';

/** A screen that `unsavedChangesGuard` protects. */
export interface HasUnsavedChanges {
  hasUnsavedChanges(): boolean;
  /** Asks in the screen's own way whether to leave. Without it, the browser's dialog asks. */
  confirmLeave?(): boolean | Promise<boolean>;
}

/** Asks before leaving unsaved work, unless the user has signed out or lost access to the screen. */
export const unsavedChangesGuard: CanDeactivateFn<HasUnsavedChanges | null> = (
  screen,
  _route,
  current,
) => {
  if (!screen?.hasUnsavedChanges()) return true;
  // A screen is left for its own URL only when the user's roles no longer lead to it.
  if (!inject(AuthService).user() || askedUrl(inject(Router)) === current.url) return true;
  if (screen.confirmLeave) return screen.confirmLeave();
  return inject(DOCUMENT).defaultView?.confirm('Leave this page and lose your changes?') ?? true;
};
