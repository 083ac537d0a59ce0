import type { Routes } from '@angular/router';
import { unsavedChangesGuard } from '@lemonmart/auth';
import { ProfilePage } from './profile-page';

export const routes: Routes = [
  { path: '', title: 'Profile', component: ProfilePage, canDeactivate: [unsavedChangesGuard] },
];
