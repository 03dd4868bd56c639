// Iosevka sets μ̃ and ⟨‖⟩ well, but is a megabyte a weight. The site has only the blocks that programs use.
import { readFileSync } from 'node:fs';
import subsetFont from 'subset-font';

/** @type {[first: number, last: number][]} */
const blocks = [
  [0x20, 0x17f], // Latin
  [0x2b0, 0x30c], // modifier letters, and combining accents
  [0x391, 0x3f5], // Greek
  [0x1d62, 0x1d6a], // subscript letters
  [0x2010, 0x209c], // punctuation, superscripts and subscripts
  [0x2100, 0x214f], // letterlike symbols
  [0x2190, 0x21d5], // arrows
  [0x2200, 0x22ff], // mathematical operators
  [0x2500, 0x2503], // the lines of a derivation
  [0x25a0, 0x25c7], // shapes
  [0x2713, 0x2717], // ✓ and ✗
  [0x27e6, 0x27eb], // mathematical brackets
];

/** @returns {Promise<Uint8Array>} */
export function codeFont(/** @type {number} */ weight) {
  const text = blocks.map(([first, last]) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i))).join('');
  const whole = readFileSync(`node_modules/@fontsource/iosevka/files/iosevka-latin-${weight}-normal.woff`);
  // No ligatures: `->` must not pass for `→`.
  return subsetFont(whole, text, { targetFormat: 'woff2', keepFeatures: ['ccmp', 'mark', 'mkmk'], noHinting: true });
}
