import type { ReceiptContents } from '@lemonmart/store-ui';
import type { SaleInput } from '#store/contracts/sales';

/** A sale that has been paid for, and that the server has not yet confirmed. */
export interface UnsentSale {
  readonly input: SaleInput;
  readonly receipt: ReceiptContents;
  /** Set once the server has said no. */
  readonly refusal?: {
    readonly reason: string;
    /** Whether the server holds a copy for a manager to decide on. */
    readonly withManager: boolean;
  };
}
