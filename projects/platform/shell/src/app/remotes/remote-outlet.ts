import { Component, DestroyRef, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { REMOTE } from './remote';

/** The element that a remote is shown in. Its global styles are attached for as long as it is. */
@Component({
  selector: 'lm-remote-outlet',
  imports: [RouterOutlet],
  host: { '[attr.data-remote]': 'remote.manifest.name' },
  template: '<router-outlet />',
  styles: ':host { display: block; }',
})
export class RemoteOutlet {
  protected readonly remote = inject(REMOTE);

  constructor() {
    const { styles = [], files } = this.remote.manifest;
    const links = styles.map((file) =>
      Object.assign(document.createElement('link'), {
        rel: 'stylesheet',
        crossOrigin: 'anonymous',
        integrity: files[file],
        href: this.remote.urlOf(file).href,
      }),
    );
    document.head.append(...links);
    inject(DestroyRef).onDestroy(() => links.forEach((link) => link.remove()));
  }
}
