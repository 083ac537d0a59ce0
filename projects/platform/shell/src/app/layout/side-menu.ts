import { Component, ElementRef, viewChild } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { fromEvent, map } from 'rxjs';
import { MainMenu } from './main-menu';

const WIDE = '(width >= 960px)';

/** Holds the menu: beside the page on a desktop, and in a drawer that slides over it on a phone. */
@Component({
  selector: 'lm-side-menu',
  imports: [MainMenu],
  host: { '(click)': 'closeAfter($event)' },
  template: `
    @if (wide()) {
      <div class="column"><lm-main-menu /></div>
    } @else {
      <dialog #drawer aria-label="Menu">
        <div class="sheet">
          <button
            type="button"
            class="lm-button plain"
            aria-label="Close the menu"
            (click)="drawer.close()"
          >
            <span class="material-icons" aria-hidden="true">close</span>
          </button>
          <lm-main-menu />
        </div>
      </dialog>
    }
  `,
  styleUrl: './side-menu.scss',
})
export class SideMenu {
  readonly #query = matchMedia(WIDE);
  protected readonly wide = toSignal(
    fromEvent(this.#query, 'change').pipe(map(() => this.#query.matches)),
    { initialValue: this.#query.matches },
  );
  private readonly dialog = viewChild<ElementRef<HTMLDialogElement>>('drawer');

  open(): void {
    this.dialog()?.nativeElement.showModal();
  }

  /** A click on the dialog itself is one on its backdrop, as the sheet fills it. */
  protected closeAfter({ target }: Event): void {
    const dialog = this.dialog()?.nativeElement;
    if (target === dialog || (target as Element).closest('a')) dialog?.close();
  }
}
