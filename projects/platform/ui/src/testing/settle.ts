import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';

/** Lets pending promises run, then waits until Angular has nothing left to render. */
export async function settle() {
  await new Promise((resolve) => setTimeout(resolve));
  await TestBed.inject(ApplicationRef).whenStable();
}
