import { Component, computed, input } from '@angular/core';
import type { Health } from '#contracts/registry';
import { failureRate } from './canary-verdict';

const PERCENT = new Intl.NumberFormat(undefined, { style: 'percent', maximumFractionDigits: 1 });

/** What browsers have reported of one version. */
@Component({
  selector: 'lm-health-figures',
  template: `
    @if (health().loads > 0) {
      <dl>
        @for (figure of figures(); track figure.name) {
          <div>
            <dt>{{ figure.name }}</dt>
            <dd>{{ figure.value }}</dd>
          </div>
        }
      </dl>
    } @else {
      <p>No browser has reported on it.</p>
    }
  `,
  styles: `
    dl {
      display: grid;
      grid-template-columns: 1fr 1fr;
      gap: 0.75rem;
    }
    dt,
    p {
      color: var(--mat-sys-on-surface-variant);
    }
    dd {
      margin: 0;
      font: var(--mat-sys-title-medium);
    }
  `,
})
export class HealthFigures {
  readonly health = input.required<Health>();

  protected readonly figures = computed(() => {
    const health = this.health();
    const failures = `${health.failures.toLocaleString()} (${PERCENT.format(failureRate(health))})`;
    return [
      { name: 'Loads', value: health.loads.toLocaleString() },
      { name: 'Failures', value: failures },
      { name: 'Median load time', value: timeText(health.medianMs) },
      { name: '95th percentile', value: timeText(health.p95Ms) },
    ];
  });
}

/** The same on one line, for a table. */
export function healthText({ loads, failures, medianMs }: Health): string {
  if (loads === 0) return 'No reports';
  const failed = `${failures.toLocaleString()} of ${loads.toLocaleString()} failed`;
  return medianMs === null ? failed : `${failed}, median ${timeText(medianMs)}`;
}

function timeText(milliseconds: number | null): string {
  return milliseconds === null ? 'None' : `${milliseconds.toLocaleString()} ms`;
}
