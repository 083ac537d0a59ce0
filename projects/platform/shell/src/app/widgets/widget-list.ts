import {
  ApplicationRef,
  Component,
  createComponent,
  EnvironmentInjector,
  Injector,
  input,
  inputBinding,
  Signal,
} from '@angular/core';
import { OfferedWidget } from './slots';
import { WidgetFrame } from './widget-frame';

interface OpenSlot {
  readonly slot: string;
  readonly offered: Signal<readonly OfferedWidget[]>;
  readonly element: HTMLElement;
}

@Component({
  selector: 'lm-widget-list',
  imports: [WidgetFrame],
  template: `
    @for (one of offered(); track one.widget) {
      <lm-widget [remote]="one.remote" [widget]="one.widget" />
    }
  `,
  styles: ':host { display: contents; }',
})
class WidgetList {
  readonly offered = input.required<readonly OfferedWidget[]>();
}

/** Draws a slot's widgets in an element, which may belong to any framework, until the signal aborts. */
export function showWidgets(
  { slot, offered, element }: OpenSlot,
  injector: Injector,
  until: AbortSignal,
): void {
  if (until.aborted) return;
  if (element.closest(`[data-slot="${slot}"]`))
    throw new Error('A widget cannot show the slot that it is in.');
  const list = createComponent(WidgetList, {
    environmentInjector: injector.get(EnvironmentInjector),
    bindings: [inputBinding('offered', offered)],
  });
  const host = list.location.nativeElement as HTMLElement;
  host.dataset['slot'] = slot;
  element.append(host);
  injector.get(ApplicationRef).attachView(list.hostView);
  until.addEventListener('abort', () => {
    list.destroy();
    host.remove();
  });
}
