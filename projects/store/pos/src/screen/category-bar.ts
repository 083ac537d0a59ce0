import {
  afterRenderEffect,
  Component,
  ElementRef,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import type { TillCategory } from '../catalog/product-index';
import { ArrowKeys } from './arrow-keys';

/** The categories. Where some are out of sight, a button says so, and unfolds them. */
@Component({
  selector: 'lm-category-bar',
  imports: [ArrowKeys],
  styleUrl: './category-bar.scss',
  template: `
    <div #group lmArrowKeys role="group" aria-label="Categories" [class.unfolded]="unfolded()">
      <button type="button" [attr.aria-pressed]="!chosenId()" (click)="choose(undefined)">
        All
      </button>
      @for (category of categories(); track category.id) {
        <button
          type="button"
          [attr.aria-pressed]="category.id === chosenId()"
          (click)="choose(category.id)"
        >
          {{ category.name }}
        </button>
      }
    </div>
    @if (overflows() || unfolded()) {
      <button
        class="more"
        type="button"
        aria-label="More categories"
        [attr.aria-expanded]="unfolded()"
        (click)="unfolded.set(!unfolded())"
      >
        More
        <span class="material-icons" aria-hidden="true">{{
          unfolded() ? 'expand_less' : 'expand_more'
        }}</span>
      </button>
    }
  `,
})
export class CategoryBar {
  readonly categories = input.required<readonly TillCategory[]>();
  readonly chosenId = input.required<string | undefined>();
  readonly chosen = output<string | undefined>();

  private readonly group = viewChild.required<ElementRef<HTMLElement>>('group');

  protected readonly overflows = signal(false);
  protected readonly unfolded = signal(false);

  constructor() {
    afterRenderEffect((onCleanup) => {
      this.categories();
      const group = this.group().nativeElement;
      const observer = new ResizeObserver(() =>
        this.overflows.set(
          group.scrollWidth > group.clientWidth + 1 || group.scrollHeight > group.clientHeight + 1,
        ),
      );
      observer.observe(group);
      onCleanup(() => observer.disconnect());
    });
    afterRenderEffect(() => {
      if (this.unfolded() || !this.chosenId()) return;
      const pressed = this.group().nativeElement.querySelector('[aria-pressed=true]');
      pressed?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    });
  }

  protected choose(id: string | undefined): void {
    this.unfolded.set(false);
    this.chosen.emit(id);
  }
}
