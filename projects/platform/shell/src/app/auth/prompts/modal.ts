import { afterNextRender, DestroyRef, Directive, ElementRef, inject } from '@angular/core';

/** Shows a `<dialog>` as a modal for as long as it is rendered. It costs the shell no library. */
@Directive({ selector: 'dialog[lmModal]' })
export class Modal {
  constructor() {
    const dialog = inject<ElementRef<HTMLDialogElement>>(ElementRef).nativeElement;
    const focused = document.activeElement;
    afterNextRender(() => dialog.showModal());
    // The browser gives the focus back when a dialog is closed, but not when it is removed.
    inject(DestroyRef).onDestroy(() => {
      queueMicrotask(() => {
        if (focused instanceof HTMLElement) focused.focus();
      });
    });
  }
}
