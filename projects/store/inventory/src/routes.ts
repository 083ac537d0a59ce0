import type { Route, Routes } from '@angular/router';
import { unsavedChangesGuard } from '@lemonmart/auth';
import { resolveStore, Store, StoreFrame } from '@lemonmart/store-ui';
import type { Widgets } from '@lemonmart/ui/host';
import { Home } from './home/home';
import { ENTRY_KINDS } from './stock-entry/entry-kinds';

const productPage: Route = {
  canDeactivate: [unsavedChangesGuard],
  loadComponent: () => import('./products/product-page').then((m) => m.ProductPage),
};

export const routes: Routes = [
  {
    path: '',
    component: StoreFrame,
    providers: [Store],
    resolve: { store: resolveStore },
    children: [
      { path: '', pathMatch: 'full', title: 'Stock overview', component: Home },
      {
        path: 'products',
        children: [
          {
            path: '',
            title: 'Products',
            loadComponent: () => import('./products/product-list').then((m) => m.ProductList),
          },
          { path: 'new', title: 'New product', ...productPage },
          { path: ':id', title: 'Product', ...productPage },
        ],
      },
      {
        path: 'stock',
        children: [
          { path: '', pathMatch: 'full', redirectTo: 'delivery' },
          ...Object.entries(ENTRY_KINDS).map(([kind, { title }]) => ({
            path: kind,
            title,
            data: { kind },
            canDeactivate: [unsavedChangesGuard],
            loadComponent: () => import('./stock-entry/entry-page').then((m) => m.EntryPage),
          })),
        ],
      },
      {
        path: 'categories',
        title: 'Categories',
        loadComponent: () => import('./categories/category-list').then((m) => m.CategoryList),
      },
      {
        path: 'import',
        title: 'Import and export',
        loadComponent: () => import('./transfer/import-page').then((m) => m.ImportPage),
      },
    ],
  },
];

export const widgets: Widgets = {
  'low-stock': () => import('./widgets/low-stock').then((m) => m.LowStock),
};
