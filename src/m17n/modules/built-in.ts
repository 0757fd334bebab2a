import { findProgram } from '../../base/find-program';
import { type Need, NEEDS } from '../../base/packages';
import type { Environment } from '../../base/xdg';
import { integer } from '../definition/datum';
import type { VariableDeclaration } from '../definition/definition';
import { findAnthy } from './anthy/library';

export type { BuiltInFile, Lack, ModuleHost } from './host';

export interface BuiltIn {
  /** Under dist. It is loaded from there on demand, and is no part of the daemon's bundle. */
  readonly file: string;
  /** What it cannot run without. */
  readonly needs?: {
    find(env: Environment): string | undefined;
    /** Follows "module NAME needs". */
    readonly complaint: string;
    readonly package: Need;
  };
  /** Every method that declares the module has these too, unless it declares them itself. */
  readonly variables?: readonly VariableDeclaration[];
  /** It asks for `ownWord`, so the user can add words to its methods. */
  readonly offersOwnWords?: boolean;
}

const SPELL_CHECKERS = ['ispell', 'aspell', 'hunspell'];

const ANTHY_VARIABLES: readonly VariableDeclaration[] = [
  {
    name: 'remember',
    at: 0,
    description: {
      text: 'Let Anthy learn from your choices\nIf 1, Anthy keeps the phrases that you convert in your home folder, and uses your own dictionary there. It never does in a private field.',
      translatable: false,
    },
    inherits: false,
    value: integer(0),
    valid: [integer(0), integer(1)],
  },
  // Digits choose among ten candidates, and a segment can have hundreds.
  { name: 'candidates-group-size', at: 0, inherits: true, valid: [] },
];

export const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  [
    'libmimx-anthy',
    {
      file: 'm17n/modules/anthy/module.js',
      needs: { find: findAnthy, complaint: 'Anthy or anthy-unicode, and neither is installed', package: NEEDS.anthy },
      variables: ANTHY_VARIABLES,
    },
  ],
  ['libmimx-casual', { file: 'casual/module.js', offersOwnWords: true }],
  [
    'libmimx-ispell',
    {
      file: 'm17n/modules/ispell.js',
      needs: {
        find: (env) => SPELL_CHECKERS.map((program) => findProgram(program, env)).find(Boolean),
        complaint: `one of ${SPELL_CHECKERS.join(', ')}, and none is installed`,
        package: NEEDS.englishSpelling,
      },
    },
  ],
]);
