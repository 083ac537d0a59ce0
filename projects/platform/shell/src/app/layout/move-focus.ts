import { afterNextRender, inject, Injector } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NavigationEnd, Router } from '@angular/router';
import { distinctUntilChanged, filter, map, skip } from 'rxjs';

/**
 * Puts the focus on the heading of each new page, as a page load would start a reader at the top.
 * Focus that is already in the content stays: a list beside its detail, or a field that took it.
 */
export function moveFocusOnNavigation(content: () => HTMLElement): void {
  const injector = inject(Injector);
  inject(Router)
    .events.pipe(
      filter((event) => event instanceof NavigationEnd),
      map(() => location.pathname),
      distinctUntilChanged(),
      skip(1),
      takeUntilDestroyed(),
    )
    .subscribe(() => afterNextRender(() => focusStart(content()), { injector }));
}

function focusStart(content: HTMLElement): void {
  const focused = document.activeElement;
  const chosen = focused !== content && focused?.tagName !== 'H1';
  if (chosen && (content.contains(focused) || focused?.closest('[role=dialog], dialog'))) return;
  const start = content.querySelector('h1') ?? content;
  start.tabIndex = -1;
  start.focus({ preventScroll: true });
  if (!location.hash) scrollTo(0, 0);
}
