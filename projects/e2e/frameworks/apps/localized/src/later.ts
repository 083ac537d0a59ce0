import { Component } from '@angular/core';

@Component({ selector: 'lm-localized-later', template: '<h1 i18n="@@bye">Goodbye</h1>' })
export class Later {}
