import { dirname } from 'node:path';
import { describeDiagnostic, InputError } from '../../base/diagnostic';
import { finish } from '../../base/steps';
import type { Entry } from '../catalog/catalog';
import { type Outline, readOutline } from '../catalog/outline';
import { idOf } from '../definition/definition';
import type { Loader } from './loader';

/** What lists and choosers show of a method. */
export interface Summary {
  readonly id: string;
  readonly language: string;
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly file: string;
  readonly usesAltGr: boolean;
  /** Why it cannot be used, if it cannot. */
  readonly unavailable?: string;
  /** Why its calls of a module do nothing, if they do. Its rules work all the same. */
  readonly lacking?: string;
}

/** Summarizes methods without parsing their rules, but for the user's own, which are few and may be half written. */
export class Summarizer {
  private readonly altGr = new Map<string, boolean>();

  constructor(private readonly loader: Loader) {}

  all(): Summary[] {
    return this.loader.catalog.methods().map((entry) => this.one(entry));
  }

  one({ id, tags: { language, name }, path }: Entry): Summary {
    try {
      if (this.loader.userDirectories.includes(dirname(path))) this.checkWhole(id);
      const outline = readOutline(path);
      return {
        id,
        language,
        name,
        title: outline.title ?? name,
        description: this.loader.translate(outline.description),
        file: path,
        usesAltGr: this.usesAltGr(id, outline),
        lacking: outline.modules.map((module) => this.loader.modules.whyMissing(module.name)).find(Boolean),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return {
        id,
        language,
        name,
        title: name,
        description: '',
        file: path,
        usesAltGr: false,
        unavailable: error.message,
      };
    }
  }

  private checkWhole(id: string): void {
    const { definition, linked } = finish(this.loader.load(id));
    if (linked.states.size > 0) return;
    const cause = [...definition.diagnostics, ...linked.diagnostics].find(({ severity }) => severity === 'error');
    throw new InputError(cause ? describeDiagnostic(cause) : `${definition.source.path}: there is no state`);
  }

  private usesAltGr(id: string, outline: Outline): boolean {
    // Set first, since includes may go round in a circle.
    this.altGr.set(id, outline.usesAltGr);
    const found =
      outline.usesAltGr ||
      outline.includes.map(idOf).some((other) => this.altGr.get(other) ?? this.includedUsesAltGr(other));
    this.altGr.set(id, found);
    return found;
  }

  private includedUsesAltGr(id: string): boolean {
    const entry = this.loader.catalog.find(id);
    return entry !== undefined && this.usesAltGr(id, readOutline(entry.path));
  }
}
