// This package runs on Angular 19 to 22, so it uses only what all of them have.
export { angularApp } from './angular-app';
export { HOST } from './host';
