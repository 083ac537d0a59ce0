/** What the API and the forms both hold a person to. */
export const PEOPLE_LIMITS = {
  nameLength: 100,
  emailLength: 254,
  addressLength: 120,
  postalCodeLength: 20,
  /** Far more than anyone has. It only bounds the request. */
  phones: 100,
  roles: 50,
  roleLength: 200,
  pictureBytes: 256 * 1024,
  ageYears: 100,
  levels: 3,
} as const;
