import type { Provider } from '@angular/core';
import { Basket } from '../basket/basket';
import { Discards } from '../basket/discards';
import { DoubleCheck } from '../basket/double-check';
import { StoredBaskets } from '../basket/stored-baskets';
import { Catalog } from '../catalog/catalog';
import { Checkout } from '../checkout/checkout';
import { LastSale } from '../checkout/last-sale';
import { LeftSales } from '../outbox/left-sales';
import { Outbox } from '../outbox/outbox';
import { PartPayments } from '../outbox/part-payments';
import { DiskCopies } from '../storage/disk-copies';
import { TillDatabase } from '../storage/till-database';
import { Drawer } from './drawer';
import { StoreClock } from './store-clock';
import { TillApi } from './till-api';
import { TillSettings } from './till-settings';
import { TillSync } from './till-sync';

/** All of a till's state. It outlives the till's screen, so that unsent sales keep moving. */
export const TILL_SERVICES: Provider[] = [
  Basket,
  Catalog,
  Checkout,
  Discards,
  DiskCopies,
  DoubleCheck,
  Drawer,
  LastSale,
  LeftSales,
  Outbox,
  PartPayments,
  StoreClock,
  StoredBaskets,
  TillApi,
  TillDatabase,
  TillSettings,
  TillSync,
];
