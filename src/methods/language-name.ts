let names: Intl.DisplayNames | undefined;

/** "Hindi" for `hi`. `t` marks a method for any language. */
export function languageName(code: string): string {
  if (code === 't') return 'Any language';
  try {
    return (names ??= new Intl.DisplayNames('en', { type: 'language' })).of(code.replace('_', '-')) ?? code;
  } catch {
    return code;
  }
}
