import { readText } from './read-text';
import { shellCommand } from './shell';

/** From what is lacking to the packages that have it, on each family of distributions. */

const MANAGERS = {
  debian: { install: 'apt install', reinstall: 'apt install --reinstall' },
  fedora: { install: 'dnf install', reinstall: 'dnf reinstall' },
  arch: { install: 'pacman -S --needed', reinstall: 'pacman -S' },
  suse: { install: 'zypper install', reinstall: 'zypper install --force' },
} as const;

export type Family = keyof typeof MANAGERS;

/** `thing` is for where we know no package. Several packages have spaces between them. */
export type Need = { readonly thing: string } & { readonly [family in Family]?: string };

const row = (thing: string, debian?: string, fedora?: string, arch?: string, suse?: string): Need => ({
  thing,
  debian,
  fedora,
  arch,
  suse,
});
const everywhere = (name: string): Need => row(name, name, name, name, name);

export const NEEDS = {
  ibus: everywhere('ibus'),
  database: everywhere('m17n-db'),
  fontconfig: everywhere('fontconfig'),
  schemaCompiler: row("GLib's glib-compile-schemas", 'libglib2.0-bin', 'glib2', 'glib2', 'glib2-tools'),
  introspection: row(
    "libgirepository 1.0 with GLib's typelibs, and cairo",
    'libgirepository-1.0-1 gir1.2-glib-2.0 gir1.2-girepository-2.0 libcairo2',
    'gobject-introspection cairo',
    'gobject-introspection-runtime cairo',
    'libgirepository-1_0-1 girepository-1_0 typelib-1_0-Gio-2_0 libcairo2',
  ),
  toolkit: row(
    'GTK 4 and libadwaita with their typelibs',
    'gir1.2-gtk-4.0 gir1.2-adw-1 libharfbuzz-gobject0',
    'gtk4 libadwaita',
    'gtk4 libadwaita',
    'typelib-1_0-Gtk-4_0 typelib-1_0-Adw-1',
  ),
  buildTools: row(
    'g++, make, and the headers of gobject-introspection and cairo',
    'build-essential libgirepository1.0-dev libcairo2-dev',
    'gcc-c++ make gobject-introspection-devel cairo-devel',
    'gcc make pkgconf gobject-introspection cairo',
    'gcc-c++ make gobject-introspection-devel cairo-devel',
  ),
  anthy: row('Anthy', 'anthy', 'anthy-unicode', 'anthy', 'anthy'),
  anthyFiles: row('Anthy', 'libanthy1 anthy-common', 'anthy-unicode', 'anthy', 'libanthy0 anthy'),
  englishSpelling: { ...everywhere('aspell-en'), thing: 'aspell with English' },
} as const satisfies Record<string, Need>;

const LANGUAGES: Readonly<Record<string, readonly [name: string, tesseract: string]>> = {
  hi: ['Hindi', 'hin'],
  mr: ['Marathi', 'mar'],
  bn: ['Bengali', 'ben'],
  gu: ['Gujarati', 'guj'],
  te: ['Telugu', 'tel'],
  kn: ['Kannada', 'kan'],
  ml: ['Malayalam', 'mal'],
  ta: ['Tamil', 'tam'],
  pa: ['Punjabi', 'pan'],
  ur: ['Urdu', 'urd'],
  si: ['Sinhala', 'sin'],
};

export const tesseractCode = (code: string): string | undefined => LANGUAGES[code]?.[1];

/** A language's `.traineddata`. */
export function tesseractData(code: string): Need {
  const [name = code, theirs] = LANGUAGES[code] ?? [];
  const prefixes = ['tesseract-ocr', 'tesseract-langpack', 'tesseract-data', 'tesseract-ocr-traineddata'];
  return row(`Tesseract's data for ${name}`, ...prefixes.map((prefix) => theirs && `${prefix}-${theirs}`));
}

/** Fedora has a package for each script, which it finds by a language that is written in it. */
const WRITTEN_IN =
  'Arab:ar Armn:hy Beng:bn Cans:iu Cher:chr Cyrl:ru Deva:hi Ethi:am Geor:ka Grek:el Gujr:gu Guru:pa Hebr:he Khmr:km Knda:kn Laoo:lo Mlym:ml Mymr:my Orya:or Sinh:si Taml:ta Telu:te Thaa:dv Thai:th Tibt:bo Hani:zh-cn Bopo:zh-tw Hira:ja Kana:ja Hang:ko';
const EAST_ASIAN = ['Hani', 'Hira', 'Kana', 'Hang', 'Bopo'];

/** `code` is the script's in ISO 15924. */
export function fontFor(code: string, name: string): Need {
  const language = WRITTEN_IN.split(' ').find((pair) => pair.startsWith(`${code}:`));
  const [thing, fedora] = [`a font with ${name} letters`, language && `font(:lang=${language.slice(5)})`];
  return EAST_ASIAN.includes(code)
    ? row(thing, 'fonts-noto-cjk', fedora, 'noto-fonts-cjk', 'google-noto-sans-cjk-fonts')
    : row(thing, 'fonts-noto-core', fedora, 'noto-fonts', 'google-noto-fonts');
}

const ALIASES: Readonly<Record<string, Family>> = { ubuntu: 'debian', rhel: 'fedora', opensuse: 'suse' };

/** By the text of os-release: `ID`, and then each word of `ID_LIKE`. */
export function familyOf(osRelease: string): Family | undefined {
  return ['ID', 'ID_LIKE']
    .flatMap((key) => new RegExp(`^[ \\t]*${key}=(.*)`, 'm').exec(osRelease)?.[1]!.match(/[\w.-]+/g) ?? [])
    .map((id) => id.replace(/^opensuse-.*/, 'opensuse'))
    .map((id) => (Object.hasOwn(ALIASES, id) ? ALIASES[id]! : id))
    .find((id): id is Family => Object.hasOwn(MANAGERS, id));
}

/** `other` is any that the table has no column for. */
function localFamily(): Family | 'other' {
  return familyOf(readText('/etc/os-release') || readText('/usr/lib/os-release')) ?? 'other';
}

/** For where there is no room for a command. */
export function packageName(need: Need, family: Family | 'other' = localFamily()): string {
  return (family !== 'other' && need[family]) || need.thing;
}

export interface Advice {
  readonly verb?: 'install' | 'reinstall';
  /** A command to run afterwards. */
  readonly then?: string;
  readonly family?: Family | 'other';
}

/** A command that installs them here, such as `sudo dnf install m17n-db`. What has no known package is named before it. */
export function howToInstall(
  needs: readonly Need[],
  { verb = 'install', then, family = localFamily() }: Advice = {},
): string {
  const packagesOf = (need: Need): string[] => (family === 'other' ? undefined : need[family]?.split(' ')) ?? [];
  const packages = [...new Set(needs.flatMap(packagesOf))];
  const things = [...new Set(needs.filter((need) => packagesOf(need).length === 0).map(({ thing }) => thing))];
  const commands = [
    family !== 'other' && packages.length > 0 && `sudo ${MANAGERS[family][verb]} ${shellCommand(packages)}`,
    then,
  ];
  return [things.length > 0 && `${verb} ${things.join(' and ')}`, commands.filter(Boolean).join(' && ')]
    .filter(Boolean)
    .join(', and run: ');
}
