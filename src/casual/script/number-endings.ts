import type { Language } from './languages';

/** What is written straight after a number, each with its spellings. Model-labelled. */
const ENDINGS: Readonly<Record<string, string>> = {
  hi: 'वीं:vin/vi/veen/vee/wi/win वां:van/va/vaan/wa/wan वाँ:van/va/vaan/wa/wan वें:ven/ve/vein/we/wen ला:la ली:li रा:ra री:ri था:tha थी:thi',
  mr: 'वा:va/wa वी:vi/wi वे:ve/we व्या:vya/wya ला:la ली:li रा:ra री:ri था:tha थी:thi च्या:chya चा:cha ची:chi चे:che मध्ये:madhye/madhe',
  bn: 'শে:she/se ই:i/e লা:la রা:ra ঠা:tha ম:m/mo য়:y/yo র্থ:rtho/th ষ্ঠ:shtho/stho তম:tomo/tom টি:ti টা:ta টায়:tay/tai জন:jon',
  gu: 'મી:mi મો:mo મું:mu/mun મા:ma માં:ma/man/maa લી:li જી:ji થી:thi ની:ni નો:no ના:na નું:nu/nun',
  te: 'వ:va లో:lo న:na కి:ki కు:ku వది:vadi వేలు:velu',
  kn: 'ನೇ:ne/nee ನೆಯ:neya ರಲ್ಲಿ:ralli ರಂದು:randu ರ:ra ಕ್ಕೆ:kke ರಿಂದ:rinda',
  ml: 'ാം:am/aam ആം:am/aam ൽ:l/il ന്:n/nu ലെ:le ാമത്തെ:amathe/aamathe ന്റെ:nte',
  ta: 'ஆம்:am/aam ம்:m வது:vathu/vadhu ஆவது:avathu/aavathu/avadhu ல்:l இல்:il க்கு:kku',
  pa: 'ਵੀਂ:vin/vi/veen/wi ਵਾਂ:van/va/vaan/wan ਵੇਂ:ven/ve/wen',
  ur: 'ویں:vin/vi/ven/ve/ween/wein واں:van/wan/waan ء:e',
  si: 'වැනි:veni/weni වන:vana/wana දී:di/dee ට:ta ක්:k යි:yi/i',
};

export function endingsAfterNumber(letters: string, { code }: Language): string[] {
  return ENDINGS[code]!.normalize()
    .split(' ')
    .map((entry) => entry.split(/[:/]/))
    .filter((entry) => entry.includes(letters))
    .map(([ending]) => ending!);
}
