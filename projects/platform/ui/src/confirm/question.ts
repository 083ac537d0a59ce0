/** What a confirm dialog asks. All of it is shown as plain text. */
export interface Question {
  readonly title: string;
  readonly message: string;
  /** The button that goes ahead. Name the act: "Archive", not "OK". */
  readonly confirm: string;
  /** The button that backs out: "Cancel" unless given. */
  readonly cancel?: string;
}
