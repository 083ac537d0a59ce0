import type { Provider } from '@angular/core';
import { Basket } from '../basket/basket';
import { Catalog } from '../catalog/catalog';
import { Checkout } from '../checkout/checkout';
import { Outbox } from '../outbox/outbox';
import { TillDatabase } from '../storage/till-database';
import { Drawer } from './drawer';
import { TillApi } from './till-api';
import { TillSettings } from './till-settings';
import { TillSync } from './till-sync';

/** All of a till's state. It outlives the till's screen, so that unsent sales keep moving. */
export const TILL_SERVICES: Provider[] = [
  Basket,
  Catalog,
  Checkout,
  Drawer,
  Outbox,
  TillApi,
  TillDatabase,
  TillSettings,
  TillSync,
];
