// The keys that spell each character exactly: ITRANS's letters, with Baraha's signs, and Avro's vowels in Bengali.
import type { Language } from './languages';
import { shifted } from './script';

/** Each entry is a character and its keys, the usual ones first. */
const INDIAN =
  'अa आaa/A इi ईii/I/ee उu ऊuu/U/oo ऋRRi/R^i ऐai औau/ou ' +
  'कk/q खkh/K गg घgh/G ङNG/~N चch/c छchh/Ch/C जj/z झjh/J ञNY/~n टT ठTh डD ढDh णN तt थth दd धdh नn ऩNN ' +
  'पp फph/f बb भbh/B मm यy/Y रr ऱR लl ळL ऴzh वv/w शsh षSh/S सs हh ंM ँ~M ःH ़x';
/** Where e and o are always long, the capitals are the vowels of English words. */
const NORTH = 'एe ओo ऍE ऑO';
const SOUTH = 'ऎe एE ऒo ओO';

const OWN: Readonly<Record<string, string>> = {
  bn: 'অo আa/A/aa এe/E ওO ঐOI/oi ঔOU/ou ঋrri/RRi ভbh/v/B ওয়w ফph/f যz জj/J য়y/Y ড়R ঢ়Rh ংng/M ৎt^',
  hi: 'क़q ज़z फ़f ड़R ढ़Rh',
  kn: 'ಜ಼z ಫ಼f',
  ml: 'ൺN^ ൻn^ ർr^ ൽl^ ൾL^ ൿk^ ങng/NG ഞnj/NY ഔAU',
  pa: 'ੰM ਂ~M ੱX ੜR ਸ਼sh/Sh/S ਜ਼z ਫ਼f',
  ta: 'கk/g/kh/gh சc/ch/C டT/D/Th/Dh தt/th/d/dh பp/b/ph/bh/B ஃH/q ஃபf ஙng/NG ஞnj/NY னn நw/nh',
};

const WHOLE: Readonly<Record<string, string>> = {
  si:
    'අa ආaa ඇA/ae ඈAA/aee ඉi ඊii/I උu ඌuu/U ඍRRi ඎRRI එe ඒE/ee ඓai ඔo ඕO/oo ඖau ' +
    'කk ඛkh/K ගg ඝgh/G ඞNG ඟzg චch/c ඡchh/C ජj ඣjh/J ඤNY ඥGN ටT ඨTh ඩD ඪDh ණN ඬzD තt ථth දd ධdh නn ඳzd ' +
    'පp ඵph/P බb භbh මm ඹB යy රr ලl වv/w ශsh ෂSh/S සs හh ළL ෆf ංM ඃH',
  ur:
    'اa آA بb پp تt ٹT ثC جj چc حH خK دd ڈD ذZ رr ڑR زz ژX سs شx صS ضJ طV ظB عE غG فf قq کk گg لl مm نn ںN ' +
    'وw/v/o/u ہh ھ~h ءU یi/y ےe ئI ؤW ۃO ۂ~H \u064b~n \u064e~a \u064f~u \u0650~i \u0651~w \u0652~o \u0670~A ' +
    // For Arabic quotations, and the signs over names.
    'أ~E إ~I ه~O ة~t ك~k ي~y ى~Y \u0610~s \u0611~S \u0612~r \u0613~R \u0614~T',
};

/** By keys, the text of a letter or mark. A later row takes keys from an earlier one. */
export function schemeOf({ code, block, dropsLastVowel, script }: Language): Map<string, string> {
  const shared = shifted(`${INDIAN} ${dropsLastVowel ? NORTH : SOUTH}`, block);
  const scheme = new Map<string, string>();
  for (const entry of (WHOLE[code] ?? `${shared} ${OWN[code] ?? ''}`).trim().split(' ')) {
    const [, text = '', keys = ''] = /^([^!-~]+)(.*)$/.exec(entry.normalize())!;
    if (!WHOLE[code] && ![...text].every((character) => script.sounds.has(character))) continue;
    for (const key of keys.split('/')) scheme.set(key, text);
  }
  // Malayalam has റ്റി far more often than ഋ.
  if (code === 'ml') scheme.delete('RRi');
  return scheme;
}
