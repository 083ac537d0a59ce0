import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

/** Text is a shared string and a number is a number. Anything else is the rest of a `<c>` tag. */
export type TestCell = string | number | null | { xml: string };

export interface TestSheet {
  name: string;
  hidden?: boolean;
  rows: TestCell[][];
}

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Style 1 pads a number to five digits, 2 shows it as a date, and 3 as euros. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/>
  <numFmt numFmtId="165" formatCode="#,##0.00\\ [$€-de-DE];[Red]\\-#,##0.00"/></numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="16"/><xf numFmtId="165"/></cellXfs>
  </styleSheet>`;

/** An xlsx file with the parts that a reader needs. */
export function workbook(sheets: TestSheet[], extraParts: Record<string, Buffer> = {}) {
  const strings: string[] = [];
  const cellXml = (cell: TestCell, position: string) => {
    if (cell === null) return '';
    if (typeof cell === 'number') return `<c r="${position}"><v>${cell}</v></c>`;
    if (typeof cell !== 'string') return `<c r="${position}" ${cell.xml}</c>`;
    strings.push(`<si><t xml:space="preserve">${cell.replaceAll('&', '&amp;')}</t></si>`);
    return `<c r="${position}" t="s"><v>${strings.length - 1}</v></c>`;
  };
  const rowXml = (cells: TestCell[], index: number) => {
    const xml = cells.map((cell, at) => cellXml(cell, String.fromCharCode(65 + at) + (index + 1)));
    return `<row r="${index + 1}">${xml.join('')}</row>`;
  };
  const link = (id: string, type: string) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${id}.xml"/>`;
  const listed = sheets.map(
    ({ name, hidden }, at) =>
      `<sheet name="${name}" r:id="sheet${at}"${hidden ? ' state="hidden"' : ''}/>`,
  );

  return zip({
    ...Object.fromEntries(
      sheets.map(({ rows }, at) => [
        `xl/sheet${at}.xml`,
        `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${sheets.map((_, at) => link(`sheet${at}`, 'worksheet')).join('')}
      ${link('strings', 'sharedStrings')}${link('styles', 'styles')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings.join('')}</sst>`,
    'xl/styles.xml': STYLES,
    ...extraParts,
  });
}

export function zip(parts: Record<string, string | Buffer>) {
  const file = new ZipFile();
  for (const [path, contents] of Object.entries(parts)) {
    file.addBuffer(Buffer.from(contents), path, { compressionLevel: 1 });
  }
  file.end();
  return buffer(file.outputStream);
}
