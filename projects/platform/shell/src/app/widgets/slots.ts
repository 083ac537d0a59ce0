import { computed, effect, inject, Injector, Service } from '@angular/core';
import { AuthService } from '@lemonmart/auth';
import type { Unsubscribe } from '@lemonmart/ui/host';
import type { Widget } from '#contracts/manifest';
import { inOrder, widgetsFor } from '../remotes/destinations';
import { Remote } from '../remotes/remote';
import { RemoteDirectory } from '../remotes/remote-directory';

export interface OfferedWidget {
  readonly remote: Remote;
  readonly widget: Widget;
}

/** Fills slots. The code that draws widgets is loaded only once a slot has one for this user. */
@Service()
export class Slots {
  readonly #auth = inject(AuthService);
  readonly #directory = inject(RemoteDirectory);
  readonly #injector = inject(Injector);

  show(slot: string, element: HTMLElement): Unsubscribe {
    const offered = computed(() => this.#offeredFor(slot));
    const any = computed(() => offered().length > 0);
    const filling = effect(
      (onCleanup) => {
        if (!any()) return;
        const shown = new AbortController();
        onCleanup(() => shown.abort());
        import('./widget-list')
          .then(({ showWidgets }) =>
            showWidgets({ slot, offered, element }, this.#injector, shown.signal),
          )
          .catch((error: unknown) =>
            console.error(`The slot "${slot}" could not be filled.`, error),
          );
      },
      { injector: this.#injector },
    );
    return () => filling.destroy();
  }

  #offeredFor(slot: string): OfferedWidget[] {
    return inOrder(this.#directory.manifests()).flatMap((manifest) => {
      const remote = this.#directory.at(manifest.basePath);
      return remote
        ? widgetsFor(manifest, slot, this.#auth).map((widget) => ({ remote, widget }))
        : [];
    });
  }
}
