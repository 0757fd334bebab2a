const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { familyOf, fontFor, howToInstall, NEEDS, tesseractData } = require('../../dist/base/packages');

const LANGUAGES = 'hi mr bn gu te kn ml ta pa ur si'.split(' ');

describe('the table of packages', () => {
  for (const [osRelease, family] of [
    ['PRETTY_NAME="Debian GNU/Linux 13"\nVERSION_ID="13"\nID=debian\n', 'debian'],
    ['ID=linuxmint\nID_LIKE="ubuntu debian"\n', 'debian'],
    ['ID=elementary\nID_LIKE=ubuntu', 'debian'],
    ['VARIANT_ID=arch\nID=fedora\n', 'fedora'],
    ['ID="rocky"\r\nID_LIKE="rhel centos fedora"\r\n', 'fedora'],
    ["ID_LIKE='arch'\nID=manjaro\n", 'arch'],
    ['# ID=debian\nID="opensuse-tumbleweed"\n', 'suse'],
    ['ID="sles"\nID_LIKE="suse"\n', 'suse'],
    ['ID=nixos\nID_LIKE=constructor\n', undefined],
    ['', undefined],
  ])
    it(`takes ${JSON.stringify(osRelease)} for ${family}`, () => assert.equal(familyOf(osRelease), family));

  const hindi = [NEEDS.anthy, tesseractData('hi')];
  for (const [family, needs, advice, expected] of [
    ['debian', hindi, {}, 'sudo apt install anthy tesseract-ocr-hin'],
    ['fedora', hindi, {}, 'sudo dnf install anthy-unicode tesseract-langpack-hin'],
    ['arch', hindi, {}, 'sudo pacman -S --needed anthy tesseract-data-hin'],
    ['suse', hindi, {}, 'sudo zypper install anthy tesseract-ocr-traineddata-hin'],
    [
      'fedora',
      [fontFor('Gran', 'Grantha'), ...hindi],
      {},
      'install a font with Grantha letters, and run: sudo dnf install anthy-unicode tesseract-langpack-hin',
    ],
    ['fedora', [fontFor('Taml', 'Tamil')], {}, "sudo dnf install 'font(:lang=ta)'"],
    ['fedora', [fontFor('Gran', 'Grantha')], {}, 'install a font with Grantha letters'],
    ['fedora', [NEEDS.anthyFiles], { verb: 'reinstall', then: 'x' }, 'sudo dnf reinstall anthy-unicode && x'],
    ['other', [NEEDS.anthy, NEEDS.database], { then: 'x' }, 'install Anthy and m17n-db, and run: x'],
  ])
    it(`says on ${family}: ${expected}`, () => assert.equal(howToInstall(needs, { family, ...advice }), expected));

  it('names only packages that Debian has', () => {
    const needs = [
      ...Object.values(NEEDS),
      ...LANGUAGES.map(tesseractData),
      ...['Taml', 'Hani'].map((script) => fontFor(script, script)),
    ];
    const known = new Set(
      execFileSync('apt-cache', ['--all-names', 'pkgnames'], { encoding: 'utf8', maxBuffer: Infinity }).split('\n'),
    );
    assert.deepEqual(
      needs.flatMap(({ debian }) => debian?.split(' ') ?? []).filter((name) => !known.has(name)),
      [],
    );
  });
});
