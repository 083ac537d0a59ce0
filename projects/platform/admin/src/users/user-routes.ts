import type { Route, Routes } from '@angular/router';
import { permissionGuard, unsavedChangesGuard } from '@lemonmart/auth';
import { resolveUser } from './resolve-user';
import { UserDetail } from './user-detail';
import { UserDirectory } from './user-directory';
import { UserList } from './user-list';

const editor: Route = {
  canActivate: [permissionGuard('users:write')],
  canDeactivate: [unsavedChangesGuard],
  loadComponent: () => import('./user-editor').then((m) => m.UserEditor),
};

export const userRoutes: Routes = [
  {
    path: '',
    providers: [UserDirectory],
    children: [
      { ...editor, path: 'new', title: 'Add a user' },
      { ...editor, path: ':id/edit', title: 'Edit a user', resolve: { resolved: resolveUser } },
      {
        path: '',
        title: 'Users',
        component: UserList,
        children: [
          {
            path: ':id',
            title: 'User details',
            component: UserDetail,
            resolve: { resolved: resolveUser },
          },
        ],
      },
    ],
  },
];
