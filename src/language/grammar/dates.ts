/** Dates as people write them. */

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

const SPELLINGS = [
  /^(?<year>\d{4})[-/. ](?<month>\d\d?|[a-z]{3,})[-/. ](?<day>\d\d?)(?:[t ]\d\d?:.*)?$/,
  /^(?:[a-z]+,? )?(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ](?:of )?(?<month>[a-z]{3,})\.?,?[-/ ](?<year>\d{4})$/,
  /^(?:[a-z]+,? )?(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/,
];

/** As YYYY-MM-DD, if it starts with its year or names its month. `01/02/2027` has two readings, and so none. */
export function isoDate(text: string): string | undefined {
  const plain = text
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/\p{Dash}/gu, "-");
  const parts = SPELLINGS.map((spelling) => spelling.exec(plain)?.groups).find(Boolean);
  if (!parts) return undefined;
  const { year = "", month = "", day = "" } = parts;
  const monthNumber = Number(month) || MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  const date = `${year}-${String(monthNumber).padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = Date.parse(date);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(date) ? date : undefined;
}
