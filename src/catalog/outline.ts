import { type Datum, headOf } from '../syntax/datum';
import { DatumReader } from '../syntax/datum-reader';
import { parseHeader } from '../syntax/declaration-parser';
import type { Declaration, Definition, Header, Tags } from '../syntax/definition';
import { parseTags } from '../syntax/action-parser';
import { Report, SourceError } from '../syntax/diagnostic';
import { readDefinition, syntaxOf } from '../syntax/read';
import { finish } from '../syntax/steps';
import { readSource } from './files';

/** What a listing needs to know of a file, found without parsing its rules. */
export interface Outline extends Header {
  readonly includes: readonly Tags[];
  readonly usesAltGr: boolean;
}

/** Enough for a licence header and the declaration after it. */
const START_BYTES = 4096;
const BODY = /\((?:map|state|macro)\s/y;
const LATE_FORM = /^[ \t]*\((?:input-method|title|description|module|include)\s/gm;
const ALT_GR_KEY = /^[^;\n]*?(?:\(|<key-event>)(?:[^\s"()]+ )*(?:[SCMA]-)*G-\S/m;

function usesAltGr(text: string): boolean {
  for (let at = text.indexOf('G-'); at >= 0; at = text.indexOf('G-', at + 2)) {
    if (ALT_GR_KEY.test(text.slice(Math.max(0, at - 40), at + 3).replace(/^[^]*\n(?=.*G-)/, ''))) return true;
  }
  return false;
}

function headerForms(report: Report): Datum[] {
  const { text } = report.source;
  const reader = new DatumReader(report);
  const forms: Datum[] = [];
  for (;;) {
    BODY.lastIndex = reader.skipBlanks();
    const form = BODY.test(text) ? undefined : reader.readOne();
    if (!form) break;
    forms.push(form);
  }
  for (LATE_FORM.lastIndex = reader.position; ; ) {
    const late = LATE_FORM.exec(text);
    if (!late) return forms;
    const lateReader = new DatumReader(report, late.index);
    forms.push(lateReader.readOne()!);
    LATE_FORM.lastIndex = lateReader.position;
  }
}

function includesOf({ parts }: Definition): Tags[] {
  return parts.flatMap((part) => (part.kind === 'include' ? [part.tags] : []));
}

export function readOutline(path: string): Outline {
  const source = readSource(path);
  if (syntaxOf(source) === 'mimx') {
    const definition = finish(readDefinition(source));
    return { ...definition, includes: includesOf(definition), usesAltGr: usesAltGr(source.text) };
  }
  const report = new Report(source);
  const forms = headerForms(report);
  const includes = forms.flatMap((form) => {
    const target = form.kind === 'list' && headOf(form) === 'include' ? form.value[1] : undefined;
    return (target?.kind === 'list' && parseTags(target.value)) || [];
  });
  return { ...parseHeader(forms, report), includes, usesAltGr: usesAltGr(source.text) };
}

const XML_TAGS = /<tags>\s*<language>([\w-]+)<\/language>\s*<name>([\w.-]+)<\/name>\s*(?:<extra-id>([\w.-]+)<\/extra-id>\s*)?<\/tags>/;

/** The declaration, if it is plain and near the start, as it nearly always is. */
function earlyDeclaration(path: string): Tags | undefined {
  const source = readSource(path, START_BYTES);
  if (syntaxOf(source) === 'mimx') {
    const [head = ''] = source.text.replace(/<!--[^]*?(?:-->|$)/g, '').split('</tags>');
    const [, language, name, extra] = XML_TAGS.exec(`${head}</tags>`) ?? [];
    return language && name ? { language, name, extra } : undefined;
  }
  const report = new Report(source);
  const form = new DatumReader(report).readOne();
  return form && report.diagnostics.length === 0 ? parseHeader([form], report).declaration : undefined;
}

export function readTags(path: string): Tags {
  const early = earlyDeclaration(path);
  if (early) return early;
  const { declaration, source } = readOutline(path);
  return declaration ?? undeclared({ source });
}

export const UNDECLARED = 'the file does not say which method it is';
export const UNDECLARED_ADVICE = 'start it with (input-method LANGUAGE NAME), or <tags> in XML';

function undeclared({ source }: Pick<Header, 'source'>): Declaration {
  throw new SourceError({ source, at: 0 }, UNDECLARED, UNDECLARED_ADVICE);
}
