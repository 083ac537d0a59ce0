import { Directive, ElementRef, inject, output } from '@angular/core';

/** Lets the arrow keys move among the buttons inside, as they lie on the screen. */
@Directive({ selector: '[lmArrowKeys]', host: { '(keydown)': 'press($event)' } })
export class ArrowKeys {
  /** Up was pressed in the first row. */
  readonly leftTop = output();

  readonly #host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  protected press(event: KeyboardEvent): void {
    const buttons = [...this.#host.querySelectorAll('button')];
    const index = buttons.findIndex((button) => button === event.target);
    const from = buttons[index];
    if (!from || !event.key.startsWith('Arrow') || event.altKey) return;
    event.preventDefault();
    const forwards = getComputedStyle(this.#host).direction === 'rtl' ? 'ArrowLeft' : 'ArrowRight';
    const [before, after] = [buttons.slice(0, index).reverse(), buttons.slice(index + 1)];
    const vertical = event.key === 'ArrowUp' || event.key === 'ArrowDown';
    const ahead = event.key === forwards || event.key === 'ArrowDown' ? after : before;
    const next = vertical ? nearestInNextRow(from, ahead) : ahead[0];
    if (next) next.focus();
    else if (event.key === 'ArrowUp') this.leftTop.emit();
  }
}

function nearestInNextRow(from: HTMLElement, ahead: HTMLElement[]): HTMLElement | undefined {
  const shareRow = (a: HTMLElement, b: HTMLElement): boolean => {
    const [one, other] = [a.getBoundingClientRect(), b.getBoundingClientRect()];
    return Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) > 1;
  };
  const offset = (button: HTMLElement): number =>
    Math.abs(button.getBoundingClientRect().left - from.getBoundingClientRect().left);
  const first = ahead.find((button) => !shareRow(from, button));
  return (
    first && ahead.filter((one) => shareRow(first, one)).sort((a, b) => offset(a) - offset(b))[0]
  );
}
