// The page's fonts, for a picture. html-to-image would find them through a <base> element, which
// the page's content security policy forbids.

const FONT_URL = /url\("?([^")]+)"?\)/;

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

function isLoaded({ style }: CSSFontFaceRule): boolean {
  const family = style.getPropertyValue('font-family');
  const range = style.getPropertyValue('unicode-range');
  return [...document.fonts].some(
    (face) =>
      face.status === 'loaded' && family.includes(face.family) && face.unicodeRange === range,
  );
}

async function inlined(rule: CSSFontFaceRule): Promise<string> {
  const path = FONT_URL.exec(rule.cssText)?.[1] ?? '';
  try {
    const response = await fetch(new URL(path, rule.parentStyleSheet?.href ?? document.baseURI));
    return rule.cssText.replace(FONT_URL, `url("${await dataUrlOf(await response.blob())}")`);
  } catch {
    // A picture in the system's font is better than none.
    return '';
  }
}

/** The `@font-face` rules that are in use, with their files inside them. */
export async function inlineFontCss(): Promise<string> {
  const rules = [...document.styleSheets]
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule)
    .filter(isLoaded);
  return (await Promise.all(rules.map(inlined))).join('\n');
}
