import { afterNextRender, Directive, ElementRef, inject } from '@angular/core';

/** Lets typing replace a suggested number. */
@Directive({ selector: 'input[lmSelectOnFocus]', host: { '(focus)': 'input.select()' } })
export class SelectOnFocus {
  protected readonly input = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;

  constructor() {
    // A dialog may give it the focus before it has its value.
    afterNextRender(() => {
      if (this.input.matches(':focus')) this.input.select();
    });
  }
}
