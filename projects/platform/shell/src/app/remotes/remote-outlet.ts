import { Component, DestroyRef, ElementRef, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { ɵstyleOverlays } from '@lemonmart/ui/host';
import { REMOTE, Remote } from './remote';

/** The element that a remote's pages are shown in. */
@Component({
  selector: 'lm-remote-outlet',
  imports: [RouterOutlet],
  template: '<router-outlet />',
  styles: ':host { display: block; }',
})
export class RemoteOutlet {
  readonly #remote = inject(REMOTE);
  readonly #element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  #detachStyles?: () => void;

  constructor() {
    this.showStyles(true);
    inject(DestroyRef).onDestroy(() => this.showStyles(false));
  }

  /** They are off while the shell's failure notice stands in for the remote. */
  showStyles(areOn: boolean): void {
    if (!areOn) this.#detachStyles?.();
    this.#detachStyles = areOn
      ? (this.#detachStyles ?? attachStyles(this.#remote, this.#element, true))
      : undefined;
  }
}

/** Applies a remote's global styles to an element and its dialogs, until the result is called. */
export function attachStyles(remote: Remote, element: HTMLElement, isPage: boolean): () => void {
  const { name, styles = [], files } = remote.wholeManifest ?? remote.manifest;
  element.dataset['remote'] = name;
  const links = styles.map((file) =>
    Object.assign(document.createElement('link'), {
      rel: 'stylesheet',
      crossOrigin: 'anonymous',
      integrity: files?.[file],
      href: remote.urlOf(file).href,
    }),
  );
  document.head.append(...links);
  const stop = ɵstyleOverlays({ element, isPage, name });
  return () => {
    stop();
    links.forEach((link) => link.remove());
    delete element.dataset['remote'];
  };
}
