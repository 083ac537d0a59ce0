import { computed, effect, inject, TemplateRef, untracked, ViewContainerRef } from '@angular/core';

/** Shows the calling directive's template while a condition holds, and else the other one. */
export function renderWhen(
  condition: () => boolean,
  otherwise: () => TemplateRef<unknown> | null,
): void {
  const own = inject<TemplateRef<unknown>>(TemplateRef);
  const container = inject(ViewContainerRef);
  // Through a computed, so that a change of roles with the same outcome keeps the view's state.
  const shown = computed(() => (condition() ? own : otherwise()));

  effect(() => {
    const template = shown();
    untracked(() => {
      container.clear();
      if (template) container.createEmbeddedView(template);
    });
  });
}
