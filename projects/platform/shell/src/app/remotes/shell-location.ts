import { BrowserPlatformLocation, type LocationChangeListener } from '@angular/common';

/** Tells an `app` remote's router of a move that the shell's router has made already. */
export class AppPopState extends PopStateEvent {}

/** The shell's own way to the history, which passes by all that is put there for an app's router. */
export class ShellLocation extends BrowserPlatformLocation {
  override pushState(state: unknown, title: string, url: string): void {
    History.prototype.pushState.call(history, state, title, url);
  }

  override replaceState(state: unknown, title: string, url: string): void {
    History.prototype.replaceState.call(history, state, title, url);
  }

  override onPopState(listener: LocationChangeListener): VoidFunction {
    const hear = (event: PopStateEvent): void => {
      if (!(event instanceof AppPopState)) listener(event);
    };
    // In the capture phase, to hear it before it is held back from an app.
    addEventListener('popstate', hear, true);
    return () => removeEventListener('popstate', hear, true);
  }
}
