import { HTTP_INTERCEPTORS, HttpClientModule, HttpInterceptor } from '@angular/common/http';
import { NgModule } from '@angular/core';
import { MatButtonModule } from '@angular/material/button';
import { MatDialogModule } from '@angular/material/dialog';
import { BrowserModule } from '@angular/platform-browser';
import { provideAnimations } from '@angular/platform-browser/animations';
import { RouterModule, Routes } from '@angular/router';
import { IfRole, roleGuard } from '@lemonmart/auth';
import { EffectsModule } from '@ngrx/effects';
import { StoreModule } from '@ngrx/store';
import { AppComponent } from './app.component';
import { HomeComponent, QuestionComponent } from './home.component';
import { emailReducer, ProfileEffects } from './profile.store';

const routes: Routes = [
  { path: '', pathMatch: 'full', title: 'Legacy home', component: HomeComponent },
  {
    path: 'reports',
    canMatch: [roleGuard('manager')],
    loadChildren: () => import('./reports.module').then((m) => m.ReportsModule),
  },
];

const tag: HttpInterceptor = {
  intercept: (request, next) => next.handle(request.clone({ setHeaders: { 'x-app': 'legacy' } })),
};

@NgModule({
  declarations: [AppComponent, HomeComponent, QuestionComponent],
  imports: [
    BrowserModule,
    HttpClientModule,
    RouterModule.forRoot(routes, { scrollPositionRestoration: 'enabled' }),
    StoreModule.forRoot({ email: emailReducer }),
    EffectsModule.forRoot([ProfileEffects]),
    MatButtonModule,
    MatDialogModule,
    IfRole,
  ],
  providers: [provideAnimations(), { provide: HTTP_INTERCEPTORS, multi: true, useValue: tag }],
  bootstrap: [AppComponent],
})
export class AppModule {}
