/**
 * Text as a CSV field.
 * A spreadsheet runs a field that starts like a formula, quoted or not; an apostrophe keeps it text. One set to the
 * other separator would also start a field after a comma, a semicolon or a line break.
 */
export function csvText(text: string): string {
  return `"${text.replace(/(^|[,;\t\r\n])(?=[\s"]*[=+@-])/g, "$1'").replaceAll('"', '""')}"`;
}
