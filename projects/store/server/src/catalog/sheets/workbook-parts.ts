import { setImmediate } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { SAXParser } from 'sax';
import { fromBufferPromise } from 'yauzl';
import type { Entry } from 'yauzl';
import { IMPORT_LIMITS } from '#store/contracts/catalog';
import { Problem } from '#server/plugin';
import { tooLarge, unreadable } from './sheet.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags are named without their namespace prefix, which differs between programs. */
export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** The XML files inside an xlsx. */
export interface WorkbookParts {
  has(path: string): boolean;
  /** Streams a part through a visitor, and pauses after each stretch of it. */
  stream(path: string, visitor: XmlVisitor): AsyncGenerator<void>;
  /** Reads a whole part. One that is missing counts as empty. */
  visit(path: string, visitor: XmlVisitor): Promise<void>;
}

const MAX_PARTS = 5000;

export async function openWorkbookParts(bytes: Buffer): Promise<WorkbookParts> {
  const zip = await fromBufferPromise(bytes).catch(damaged);
  if (zip.entryCount > MAX_PARTS) throw tooLarge(`The workbook has over ${MAX_PARTS} parts.`);
  const entries = new Map<string, Entry>();
  let unpacked = 0;
  try {
    for await (const entry of zip.eachEntry()) {
      entries.set(entry.fileName.toLowerCase(), entry);
      unpacked += entry.uncompressedSize;
    }
  } catch (error) {
    damaged(error);
  }
  // The stated sizes can be trusted: yauzl stops at a part that outgrows its own.
  if (unpacked > IMPORT_LIMITS.bytes) throw tooLarge('The workbook is over 50 MB when unpacked.');

  async function* stream(path: string, visitor: XmlVisitor): AsyncGenerator<void> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return;
    const parser = parserFor(visitor);
    const decoder = new TextDecoder();
    let checksum = 0;
    try {
      for await (const chunk of await zip.openReadStreamPromise(entry)) {
        checksum = crc32(chunk as Buffer, checksum);
        parser.write(decoder.decode(chunk as Buffer, { stream: true }));
        yield;
        await setImmediate();
      }
      parser.close();
      // yauzl does not check it, and a changed byte can unpack into another price.
      if (checksum !== entry.crc32) damaged();
    } catch (error) {
      damaged(error);
    }
  }

  return {
    has: (path) => entries.has(path.toLowerCase()),
    stream,
    async visit(path, visitor) {
      const stretches = stream(path, visitor);
      while (!(await stretches.next()).done);
    },
  };
}

function parserFor(visitor: XmlVisitor): SAXParser {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new SAXParser(true, { strictEntities: true });
  parser.onopentag = (tag) => visitor.open?.(local(tag.name), tag.attributes);
  parser.ontext = parser.oncdata = (text) => visitor.text?.(text);
  parser.onclosetag = (name) => visitor.close?.(local(name));
  parser.onerror = damaged;
  return parser;
}

export function damaged(error?: unknown): never {
  if (error instanceof Problem) throw error;
  throw unreadable('The workbook is damaged or incomplete. Open it and save it again as .xlsx.');
}
