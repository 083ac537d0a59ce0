import { FormField, FormRoot } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import {
  MatDialogActions,
  MatDialogClose,
  MatDialogContent,
  MatDialogTitle,
} from '@angular/material/dialog';
import { MatError, MatFormField, MatInput, MatLabel } from '@angular/material/input';
import { DecimalInput } from '@lemonmart/store-ui';
import { FieldError } from '@lemonmart/ui';

export const DIALOG_PARTS = [
  MatButton,
  MatDialogActions,
  MatDialogClose,
  MatDialogContent,
  MatDialogTitle,
] as const;

export const FIELD_PARTS = [
  DecimalInput,
  FieldError,
  FormField,
  FormRoot,
  MatError,
  MatFormField,
  MatInput,
  MatLabel,
] as const;
