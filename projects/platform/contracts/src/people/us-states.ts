export interface UsState {
  readonly code: string;
  readonly name: string;
}

/** The states, and the other places that a US address can name in their stead. */
export const US_STATES: readonly UsState[] = Object.entries({
  AL: 'Alabama',
  AK: 'Alaska',
  AS: 'American Samoa',
  AZ: 'Arizona',
  AR: 'Arkansas',
  AA: 'Armed Forces Americas',
  AE: 'Armed Forces Europe',
  AP: 'Armed Forces Pacific',
  CA: 'California',
  CO: 'Colorado',
  CT: 'Connecticut',
  DE: 'Delaware',
  DC: 'District of Columbia',
  FL: 'Florida',
  GA: 'Georgia',
  GU: 'Guam',
  HI: 'Hawaii',
  ID: 'Idaho',
  IL: 'Illinois',
  IN: 'Indiana',
  IA: 'Iowa',
  KS: 'Kansas',
  KY: 'Kentucky',
  LA: 'Louisiana',
  ME: 'Maine',
  MD: 'Maryland',
  MA: 'Massachusetts',
  MI: 'Michigan',
  MN: 'Minnesota',
  MS: 'Mississippi',
  MO: 'Missouri',
  MT: 'Montana',
  NE: 'Nebraska',
  NV: 'Nevada',
  NH: 'New Hampshire',
  NJ: 'New Jersey',
  NM: 'New Mexico',
  NY: 'New York',
  NC: 'North Carolina',
  ND: 'North Dakota',
  MP: 'Northern Mariana Islands',
  OH: 'Ohio',
  OK: 'Oklahoma',
  OR: 'Oregon',
  PA: 'Pennsylvania',
  PR: 'Puerto Rico',
  RI: 'Rhode Island',
  SC: 'South Carolina',
  SD: 'South Dakota',
  TN: 'Tennessee',
  TX: 'Texas',
  VI: 'U.S. Virgin Islands',
  UT: 'Utah',
  VT: 'Vermont',
  VA: 'Virginia',
  WA: 'Washington',
  WV: 'West Virginia',
  WI: 'Wisconsin',
  WY: 'Wyoming',
}).map(([code, name]) => ({ code, name }));

/** The state with exactly this name or code, in any letter case. */
export function findState(text: string): UsState | undefined {
  const typed = text.trim().toLowerCase();
  return US_STATES.find(({ code, name }) => [code, name].some((is) => is.toLowerCase() === typed));
}

/** What a type-ahead offers: the exact match, then each state with a word that starts so. */
export function matchStates(text: string): UsState[] {
  const typed = text.trim().toLowerCase();
  const exact = findState(typed);
  const others = US_STATES.filter(
    (state) => state !== exact && ` ${state.name.toLowerCase()}`.includes(` ${typed}`),
  );
  return exact ? [exact, ...others] : others;
}
