import { posix } from 'node:path';
import type { WorkbookParts, XmlVisitor } from './workbook-parts.ts';

/** What a number format does to a number: shows it as a date, or pads it to a width. */
export type NumberFormat = 'date' | number;

/** What a sheet's cells refer to. */
export interface WorkbookIndex {
  /** Those that are not hidden. */
  readonly sheets: readonly { name: string; path: string }[];
  readonly strings: readonly string[];
  /** By a cell's style number. */
  readonly formats: readonly NumberFormat[];
}

export const WORKBOOK_PATH = 'xl/workbook.xml';

export async function readWorkbookIndex(parts: WorkbookParts): Promise<WorkbookIndex> {
  const links: { id: string; type: string; path: string }[] = [];
  await parts.visit('xl/_rels/workbook.xml.rels', {
    open(tag, { Id: id = '', Type: type = '', Target: target = '' }) {
      if (tag !== 'Relationship') return;
      links.push({ id, type: posix.basename(type), path: posix.resolve('/xl', target).slice(1) });
    },
  });
  const pathById = new Map(links.map((link) => [link.id, link.path]));
  const pathOf = (type: string): string => links.find((link) => link.type === type)?.path ?? '';

  const sheets: { name: string; path: string }[] = [];
  await parts.visit(WORKBOOK_PATH, {
    open(tag, { name = '', state = 'visible', ...rest }) {
      if (tag !== 'sheet' || state !== 'visible') return;
      const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
      sheets.push({ name, path: pathById.get(id ?? '') ?? '' });
    },
  });
  return {
    sheets,
    strings: await readStrings(parts, pathOf('sharedStrings')),
    formats: await readFormats(parts, pathOf('styles')),
  };
}

/** Gathers the text of a cell or of a shared string, less its formula and its pronunciation. */
export function textGatherer(): Required<XmlVisitor> & { take(): string } {
  let [gathered, inText, inPronunciation] = ['', false, false];
  return {
    open(tag) {
      if (tag === 'rPh') inPronunciation = true;
      inText = (tag === 't' || tag === 'v') && !inPronunciation;
    },
    text(text) {
      if (inText) gathered += text;
    },
    close(tag) {
      if (tag === 'rPh') inPronunciation = false;
      inText = false;
    },
    take() {
      const text = gathered;
      gathered = '';
      return text.replace(/_x([\da-f]{4})_/gi, (_all, hex: string) =>
        String.fromCharCode(Number.parseInt(hex, 16)),
      );
    },
  };
}

async function readStrings(parts: WorkbookParts, path: string): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = textGatherer();
  await parts.visit(path, {
    ...gatherer,
    close(tag) {
      gatherer.close(tag);
      if (tag === 'si') strings.push(gatherer.take());
    },
  });
  return strings;
}

async function readFormats(parts: WorkbookParts, path: string): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  await parts.visit(path, {
    open(tag, { numFmtId = '0', formatCode = '' }) {
      const id = Number(numFmtId);
      if (tag === 'numFmt') custom.set(id, customFormat(formatCode));
      if (tag === 'cellXfs') inCellStyles = true;
      if (tag === 'xf' && inCellStyles) formats.push(custom.get(id) ?? builtInFormat(id));
    },
    close(tag) {
      if (tag === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}

function builtInFormat(id: number): NumberFormat {
  return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? 'date' : 0;
}

function customFormat(code: string): NumberFormat {
  const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (/^0+$/.test(bare)) return bare.length;
  return /[dmyh]/i.test(bare) && !/[#?]|0\.0/.test(bare) ? 'date' : 0;
}
