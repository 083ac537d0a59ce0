import { posix } from 'node:path';
import { numberFormat } from './number-formats.ts';
import type { NumberFormat } from './number-formats.ts';
import { unreadable } from './sheet.ts';
import { damaged } from './workbook-parts.ts';
import type { WorkbookParts, XmlVisitor } from './workbook-parts.ts';

/** What a sheet's cells refer to. */
export interface WorkbookIndex {
  readonly sheets: readonly { name: string; path: string; hidden: boolean }[];
  readonly strings: readonly string[];
  /** By a cell's style number. */
  readonly formats: readonly (NumberFormat | undefined)[];
  readonly hasLostStyles: boolean;
  /** `on opening` is asked for by a program that writes formulas and cannot work them out. */
  readonly calculation: 'automatic' | 'manual' | 'on opening';
}

interface Link {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

export async function readWorkbookIndex(parts: WorkbookParts): Promise<WorkbookIndex> {
  const main = (await readLinks(parts, '')).find(({ type }) => type === 'officeDocument');
  const workbookPath = main?.path ?? 'xl/workbook.xml';
  const links = await readLinks(parts, workbookPath);
  const pathById = new Map(links.map((link) => [link.id, link.path]));
  const pathOf = (type: string): string => links.find((link) => link.type === type)?.path ?? '';

  const sheets: WorkbookIndex['sheets'][number][] = [];
  let calculation: WorkbookIndex['calculation'] = 'automatic';
  await parts.visit(workbookPath.endsWith('.bin') ? '' : workbookPath, {
    open(tag, { name = '', state = 'visible', calcMode, fullCalcOnLoad, ...rest }) {
      if (tag === 'calcPr' && calcMode === 'manual') calculation = 'manual';
      if (tag === 'calcPr' && isTrue(fullCalcOnLoad)) calculation = 'on opening';
      if (tag !== 'sheet') return;
      const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
      sheets.push({ name, path: pathById.get(id ?? '') ?? '', hidden: state !== 'visible' });
    },
  });
  if (sheets.length === 0) {
    throw unreadable('The file is not an Excel workbook. Save it as .xlsx or as CSV.');
  }
  if (sheets.some(({ hidden, path }) => !hidden && !parts.has(path))) damaged();
  return {
    sheets,
    strings: await readStrings(parts, pathOf('sharedStrings')),
    formats: await readFormats(parts, pathOf('styles')),
    hasLostStyles: pathOf('styles') !== '' && !parts.has(pathOf('styles')),
    calculation,
  };
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** What a part links to. The empty path stands for the file itself. */
async function readLinks(parts: WorkbookParts, from: string): Promise<Link[]> {
  const { dir, base } = posix.parse(from);
  const links: Link[] = [];
  await parts.visit(posix.join(dir, '_rels', `${base}.rels`), {
    open(tag, { Id: id = '', Type: type = '', Target: target = '' }) {
      if (tag !== 'Relationship') return;
      links.push({
        id,
        type: posix.basename(type),
        path: posix.resolve('/', dir, target).slice(1),
      });
    },
  });
  return links;
}

/** Gathers the text of a cell or of a shared string, less its formula and its pronunciation. */
export function textGatherer(): Required<XmlVisitor> & { take(isInline?: boolean): string } {
  let [gathered, value, inText, inPronunciation] = ['', '', false, false];
  return {
    open(tag) {
      if (tag === 'rPh') inPronunciation = true;
      // Some programs write a cell's value twice, as `v` and again as `is`.
      if (tag === 'is') [value, gathered] = [gathered, ''];
      inText = (tag === 't' || (tag === 'v' && gathered === '')) && !inPronunciation;
    },
    text(text) {
      if (inText) gathered += text;
    },
    close(tag) {
      if (tag === 'rPh') inPronunciation = false;
      inText = false;
    },
    take(isInline) {
      const text = isInline ? gathered || value : value || gathered;
      [gathered, value] = ['', ''];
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

async function readFormats(parts: WorkbookParts, path: string): Promise<WorkbookIndex['formats']> {
  const custom = new Map<number, string>();
  const formats: (NumberFormat | undefined)[] = [];
  let section = '';
  await parts.visit(path, {
    open(tag, { numFmtId = '0', formatCode = '' }) {
      const id = Number(numFmtId);
      if (tag === 'numFmts' || tag === 'cellXfs') section = tag;
      if (tag === 'numFmt' && section === 'numFmts') custom.set(id, formatCode);
      if (tag === 'xf' && section === 'cellXfs') formats.push(numberFormat(id, custom.get(id)));
    },
    close(tag) {
      if (tag === section) section = '';
    },
  });
  return formats;
}
