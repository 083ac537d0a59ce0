import { Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { QuantityPipe, StoreDatePipe } from '@lemonmart/store-ui';
import type { Movement, MovementKind } from '#store/contracts/stock';

const KINDS: Record<MovementKind, string> = {
  opening: 'Opening stock',
  delivery: 'Delivery',
  adjustment: 'Adjustment',
  count: 'Count',
  import: 'Import',
  sale: 'Sale',
  refund: 'Refund',
};

/** Lines of the ledger: why, who, when, and by how much. */
@Component({
  selector: 'lm-movement-table',
  imports: [QuantityPipe, RouterLink, StoreDatePipe],
  templateUrl: './movement-table.html',
  styleUrl: '../../../../platform/ui/styles/table.css',
})
export class MovementTable {
  readonly label = input.required<string>();
  readonly movements = input.required<readonly Movement[]>();
  /** Names each line's product, with a link that is relative to the remote's home. */
  readonly named = input(false);

  protected why({ kind, reason }: Movement): string {
    return reason === '' ? KINDS[kind] : `${KINDS[kind]}: ${reason}`;
  }
}
